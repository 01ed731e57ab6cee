import { generate } from 'lean-qr';
import type { ReactNode } from 'react';
import { buttonClass } from '@/components/ui/button';

/** Scanners want dark on light in either theme, and a quiet margin. */
export default function PairingCode({ uri }: { uri: string }): ReactNode {
  const image = generate(uri).toDataURL({ on: [0, 0, 0], off: [255, 255, 255], pad: 4, scale: 4 });
  return (
    <div className="flex flex-col items-center gap-3 text-xs text-muted">
      <img src={image} alt="WalletConnect pairing code" className="size-64 rounded [image-rendering:pixelated]" />
      Scan this with your wallet.
      <a href={uri} className={buttonClass()}>
        Open a wallet on this device
      </a>
    </div>
  );
}
