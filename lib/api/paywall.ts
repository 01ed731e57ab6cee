import {
  decodePaymentSignatureHeader,
  encodePaymentRequiredHeader,
  encodePaymentResponseHeader,
} from '@x402/core/http';
import { PaymentRequirementsV2Schema } from '@x402/core/schemas';
import { HTTPFacilitatorClient, x402ResourceServer } from '@x402/core/server';
import {
  SettleError,
  VerifyError,
  type PaymentPayload,
  type PaymentRequirements,
  type ResourceInfo,
  type SettleResponse,
} from '@x402/core/types';
import { ExactEvmScheme } from '@x402/evm/exact/server';
import { parseUnits } from 'viem';
import { z } from 'zod';
import { TidemarkError } from '@/lib/errors';
import type { Reply } from '@/lib/operations/envelope';
import { plainText } from '@/lib/text';
import { failureResponse } from './http';
import { PRICE_USDC, type PaymentSettings } from './settings';

/** How long a payer is asked to keep an authorisation valid: time enough to build and then to settle. */
const VALID_SECONDS = 300;
/** The EIP-712 domain of Circle's USDC on each of our networks, and of the demo's. */
const USDC_DOMAIN = { name: 'USD Coin', version: '2' };

const hex = (digits: string): z.ZodString => z.string().regex(new RegExp(`^0x[\\da-fA-F]${digits}$`));
const integer = z.string().regex(/^\d{1,78}$/);

/** An EIP-3009 transfer and nothing else, so that the nonce which we track is the one that gets spent. */
const paymentSchema = z.object({
  x402Version: z.literal(2),
  accepted: z.custom<PaymentRequirements>((terms) => PaymentRequirementsV2Schema.safeParse(terms).success),
  payload: z.object({
    signature: hex('+'),
    authorization: z.object({
      from: hex('{40}'),
      to: hex('{40}'),
      value: integer,
      validAfter: integer,
      validBefore: integer,
      nonce: hex('{64}'),
    }),
  }),
});

/** A workflow that finds nothing to do has only read, and reads are free. */
const nothingBuilt = z.object({ transactions: z.tuple([]) });

/** Whether a facilitator's error is about the payment, rather than about itself or our standing with it. */
const isVerdict = ({ statusCode }: { statusCode: number }): boolean => [400, 402, 409, 412, 422].includes(statusCode);

const refused = (message: string): TidemarkError => new TidemarkError('PAYMENT_REQUIRED', message);
const unavailable = (message: string, cause: unknown): TidemarkError =>
  new TidemarkError('FACILITATOR_UNAVAILABLE', message, { cause });
/** A facilitator's reason is a short code. Its longer message may quote its node's address. */
const because = (reason = 'no reason given'): string => plainText(reason, 80);

function decodePayment(header: string): z.infer<typeof paymentSchema> {
  try {
    return paymentSchema.parse(decodePaymentSignatureHeader(header));
  } catch {
    throw refused('The Payment-Signature header is not an x402 version 2 payment by EIP-3009.');
  }
}

/** Sells answers over x402: a payment is verified first, the work is done, and only then is the payment taken. */
export class Paywall {
  private readonly server: x402ResourceServer;
  private terms?: Promise<PaymentRequirements[]>;
  /** Authorisations in use or lately spent. A facilitator passes one as often as it is asked, until it sees it mined. */
  private readonly claimed = new Set<string>();

  constructor(private readonly settings: PaymentSettings) {
    const { facilitatorUrl: url, facilitatorToken } = settings;
    const headers: Record<string, string> = facilitatorToken ? { Authorization: `Bearer ${facilitatorToken}` } : {};
    const createAuthHeaders = async () => ({ supported: headers, verify: headers, settle: headers });
    this.server = new x402ResourceServer(new HTTPFacilitatorClient({ url, createAuthHeaders }));
    this.server.register('eip155:*', new ExactEvmScheme());
  }

  /** Answers with what `work` gives, once it is paid for. If it throws or builds nothing, nothing is taken. */
  async sell(request: Request, resource: ResourceInfo, work: () => Promise<Reply>): Promise<Response> {
    const accepts = await (this.terms ??= this.readTerms());
    try {
      const { reply, receipt } = await this.exchange(request, resource, accepts, work);
      return Response.json(reply, { headers: receipt && { 'Payment-Response': encodePaymentResponseHeader(receipt) } });
    } catch (error) {
      if (!(error instanceof TidemarkError) || error.code !== 'PAYMENT_REQUIRED') throw error;
      const required = await this.server.createPaymentRequiredResponse(accepts, resource, error.message);
      return failureResponse(error, { 'Payment-Required': encodePaymentRequiredHeader(required) });
    }
  }

  private async readTerms(): Promise<PaymentRequirements[]> {
    const { payTo, network, usdc } = this.settings;
    try {
      await this.server.initialize();
      return await this.server.buildPaymentRequirements({
        scheme: 'exact',
        network: `eip155:${network.chainId}`,
        payTo,
        price: { amount: String(parseUnits(PRICE_USDC, usdc.decimals)), asset: usdc.address, extra: USDC_DOMAIN },
        maxTimeoutSeconds: VALID_SECONDS,
      });
    } catch (cause) {
      this.terms = undefined;
      throw unavailable(`The payment facilitator does not answer, or takes no payments on ${network.name}.`, cause);
    }
  }

  private async exchange(
    request: Request,
    resource: ResourceInfo,
    accepts: PaymentRequirements[],
    work: () => Promise<Reply>,
  ): Promise<{ reply: Reply; receipt?: SettleResponse }> {
    const header = request.headers.get('payment-signature');
    if (!header) throw refused(`This costs ${PRICE_USDC} USDC on ${this.settings.network.name}, paid by x402.`);
    const payment = { ...decodePayment(header), resource };
    const terms = this.server.findMatchingRequirements(accepts, payment);
    if (!terms) throw refused('The payment is for other terms than those in the Payment-Required header.');

    const { from, nonce } = payment.payload.authorization;
    const claim = `${from} ${nonce}`.toLowerCase();
    if (this.claimed.has(claim)) throw refused('This payment has been used already.');
    this.claimed.add(claim);
    let receipt: SettleResponse | undefined;
    try {
      await this.verify({ ...payment, accepted: terms });
      const reply = await work();
      if (request.signal.aborted) throw refused('The caller left before the answer was ready.');
      if (!nothingBuilt.safeParse(reply.data).success) receipt = await this.settle({ ...payment, accepted: terms });
      return { reply, receipt };
    } finally {
      if (receipt) setTimeout(() => this.claimed.delete(claim), VALID_SECONDS * 1000).unref();
      else this.claimed.delete(claim);
    }
  }

  private async verify(payment: PaymentPayload): Promise<void> {
    const { isValid, invalidReason } = await this.server
      .verifyPayment(payment, payment.accepted)
      .catch((error: unknown) => {
        if (error instanceof VerifyError && isVerdict(error))
          return { isValid: false, invalidReason: error.invalidReason };
        throw unavailable('The payment facilitator could not check the payment. Nothing was taken.', error);
      });
    if (!isValid) throw refused(`The payment was refused: ${because(invalidReason)}.`);
  }

  /** Only a payment that was surely never sent is asked for again, so that nobody is led to pay twice. */
  private async settle(payment: PaymentPayload): Promise<SettleResponse> {
    const unconfirmed = (cause: unknown): TidemarkError =>
      unavailable(
        'The facilitator did not confirm the payment. It may yet go through: look before paying again.',
        cause,
      );
    const receipt = await this.server.settlePayment(payment, payment.accepted).catch((error: unknown) => {
      if (!(error instanceof SettleError && isVerdict(error))) throw unconfirmed(error);
      return { success: false as const, errorReason: error.errorReason, transaction: error.transaction };
    });
    if (receipt.success) return receipt;
    if (receipt.transaction || /pending|unexpected/.test(receipt.errorReason ?? '')) throw unconfirmed(receipt);
    throw refused(`The payment could not be taken: ${because(receipt.errorReason)}.`);
  }
}
