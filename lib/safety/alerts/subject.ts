import type { Probe, ProbeTools, Subject } from './engine/probe';
import type { Alert } from './types';

/** A page loads only the kinds that it has alerts of. */
async function openProbe(tools: ProbeTools, alert: Alert): Promise<Probe> {
  switch (alert.kind) {
    case 'price':
      return (await import('./probes/price')).openPriceProbe(tools, alert);
    case 'average':
      return (await import('./probes/average')).openAverageProbe(tools, alert);
    case 'health':
      return (await import('./probes/health')).openHealthProbe(tools, alert);
    case 'fill':
      return (await import('./probes/fill')).openFillProbe(tools, alert);
    case 'range':
      return (await import('./probes/range')).openRangeProbe(tools, alert);
  }
}

export function toSubject(alert: Alert): Subject {
  return { id: alert.id, network: alert.network, open: (tools) => openProbe(tools, alert) };
}
