import { getAddress, isAddress, zeroAddress, type Address } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { publicConfig, type Environment } from '@/lib/networks/config';
import { endpointProblem } from '@/lib/networks/endpoints';
import { listedToken } from '@/lib/networks/markets';
import type { Network, Token } from '@/lib/networks/types';
import { publicKeyProblem } from '@/lib/safety/public-keys';

const DEFAULT_REQUESTS_PER_MINUTE = 600;
/** What a build costs, where payments are on. */
export const PRICE_USDC = '0.01';

export interface PaymentSettings {
  payTo: Address;
  /** May hold a key, as the token does. Neither is ever shown. */
  facilitatorUrl: string;
  facilitatorToken?: string;
  /** Where every payment is made, whatever network the request is about. */
  network: Network;
  usdc: Token;
}

export interface ApiSettings {
  /** For each client. Zero means no limit. */
  requestsPerMinute: number;
  /** How many proxies of the operator's stand in front, each adding to `x-forwarded-for`. */
  trustedProxies: number;
  /** Other sites whose pages may call the API, or `*` for all. */
  allowedOrigins: string[];
  publicOrigin?: string;
  /** The address that the server listens on, where the launcher has said. */
  host?: string;
  payments?: PaymentSettings;
}

const invalid = (name: string, problem: string): TidemarkError =>
  new TidemarkError('INVALID_INPUT', `${name} is not valid. ${problem}`);

const read = (env: Environment, name: string): string | undefined => env[name]?.trim() || undefined;

function readCount(env: Environment, name: string, otherwise: number): number {
  const text = read(env, name) ?? String(otherwise);
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw invalid(name, `It must be a whole number, not "${text}".`);
}

function toOrigin(name: string, text: string): string {
  if (/^https?:\/\/[^*]+$/i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw invalid(name, `"${text}" is not an origin such as https://app.example.`);
}

function readPayee(env: Environment): Pick<PaymentSettings, 'payTo' | 'facilitatorUrl'> | undefined {
  const [payTo, facilitatorUrl] = [read(env, 'X402_PAY_TO'), read(env, 'X402_FACILITATOR_URL')];
  if (!payTo && !facilitatorUrl) return undefined;
  // Half a setting must not pass for none: the operator would be giving away what they meant to sell.
  if (!payTo || !facilitatorUrl) {
    throw new TidemarkError('INVALID_INPUT', 'Set both X402_PAY_TO and X402_FACILITATOR_URL, or neither.');
  }
  if (!isAddress(payTo) || payTo === zeroAddress) {
    throw invalid('X402_PAY_TO', 'It must be the address that receives payments, with a right checksum.');
  }
  const problem = endpointProblem('rpcUrls', facilitatorUrl);
  if (problem) throw invalid('X402_FACILITATOR_URL', problem);
  return { payTo: getAddress(payTo), facilitatorUrl };
}

function readPayments(env: Environment): PaymentSettings | undefined {
  const payee = readPayee(env);
  if (!payee) return undefined;
  const { networks, defaultNetwork } = publicConfig(env);
  const id = read(env, 'X402_NETWORK') ?? defaultNetwork;
  const network = Object.values(networks).find((candidate) => candidate.id === id);
  if (!network) throw invalid('X402_NETWORK', `Choose one of: ${Object.keys(networks).join(', ')}.`);
  const refusal = publicKeyProblem(network, payee.payTo);
  if (refusal) throw invalid('X402_PAY_TO', refusal);
  const facilitatorToken = read(env, 'X402_FACILITATOR_TOKEN');
  return { ...payee, facilitatorToken, network, usdc: listedToken(network, 'USDC') };
}

/** Throws, naming the variable, if one is wrong. */
export function readApiSettings(env: Environment): ApiSettings {
  const origins = read(env, 'API_ALLOWED_ORIGINS')?.split(/[\s,]+/) ?? [];
  const publicOrigin = read(env, 'PUBLIC_ORIGIN');
  return {
    requestsPerMinute: readCount(env, 'API_RATE_LIMIT', DEFAULT_REQUESTS_PER_MINUTE),
    trustedProxies: readCount(env, 'API_TRUSTED_PROXIES', 0),
    allowedOrigins: origins
      .filter(Boolean)
      .map((text) => (text === '*' ? text : toOrigin('API_ALLOWED_ORIGINS', text))),
    publicOrigin: publicOrigin && toOrigin('PUBLIC_ORIGIN', publicOrigin),
    host: read(env, 'TIDEMARK_HOST'),
    payments: readPayments(env),
  };
}

/** Throws as `readApiSettings` will on a server that is yet to start on `network`. */
export function checkApiSettings(env: Environment, network: string): void {
  // The demo is no network until it runs. Any account may be paid on it.
  const isDemo = network === 'demo';
  const paidOnDemo = isDemo && (read(env, 'X402_NETWORK') ?? network) === network;
  const unpaid = paidOnDemo && readPayee(env) ? { X402_PAY_TO: '', X402_FACILITATOR_URL: '' } : {};
  readApiSettings({ ...env, ...unpaid, TIDEMARK_NETWORK: isDemo ? '' : network });
}
