import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import * as oidc from 'openid-client';
import { invalidField, unauthenticated } from '#core';
import { TrustedSignIn, type Session } from '#foundation/access';
import {
  checkPlainData,
  Clock,
  Database,
  SecretBox,
  systemCaller,
  type AsyncResult,
  type Caller,
} from '#platform';
import { CLOCK_TOLERANCE_SECONDS } from './issuer-tokens.js';
import { reasonOf } from './issuers.js';
import { FLOW_ENDED, SsoLinksService, type Applicant } from './links.service.js';
import { NO_PROVIDER, SsoProvidersService } from './providers.service.js';
import type { SsoLogin, SsoReturn } from './sso.dto.js';
import { SsoRepository, type ExternalIdentity } from './sso.repository.js';

const FLOW_MS = 10 * 60_000;
const SEALED_AS = 'sso-flow';

interface Flow {
  readonly tenantId: string;
  readonly issuer: string;
  readonly redirectUri: string;
  readonly applicant?: Applicant;
  readonly checks: { pkceCodeVerifier: string; expectedState: string; expectedNonce: string };
  readonly endsAtMs: number;
}

export interface SsoStart {
  /** Where to send the browser. */
  readonly authorizationUrl: string;
  /** Keep it in the tab's session storage. Without it, what the browser comes back with is worthless. */
  readonly flow: string;
}

/** In the code flow a provider need give these claims only at its UserInfo endpoint. Some split them. */
async function verifiedEmailOf(client: oidc.Configuration, idToken: oidc.IDToken, accessToken: string) {
  const isElsewhere =
    (idToken['email'] === undefined || idToken['email_verified'] === undefined) &&
    client.serverMetadata().userinfo_endpoint !== undefined;
  const { email, email_verified } = isElsewhere
    ? await oidc.fetchUserInfo(client, accessToken, idToken.sub).catch((error: unknown) => {
        if (idToken['email'] === undefined) throw error;
        return idToken;
      })
    : idToken;
  return email_verified === true && typeof email === 'string' ? email.toLowerCase() : undefined;
}

/** `prompt=login` is only a request. A provider that states no `auth_time` is taken at its word. */
function predates({ auth_time: loggedInAt = Infinity }: oidc.IDToken, { endsAtMs }: Flow): boolean {
  return (loggedInAt + CLOCK_TOLERANCE_SECONDS) * 1000 < endsAtMs - FLOW_MS;
}

/** The authorization code flow with PKCE. Its state is sealed and held by the browser tab that began it. */
@Injectable()
export class SsoSignInFlow {
  constructor(
    private readonly providers: SsoProvidersService,
    private readonly links: SsoLinksService,
    private readonly repository: SsoRepository,
    private readonly signIn: TrustedSignIn,
    private readonly secrets: SecretBox,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async startLogin({ email, tenantId }: SsoLogin, redirectUri: string): AsyncResult<SsoStart> {
    const tenant = tenantId ?? (email && (await this.repository.tenantOfLogin(email)));
    if (tenant === undefined) return err(invalidField('email', 'email or tenantId is required.'));
    return tenant
      ? this.start({ tenantId: tenant, redirectUri }, email ? { login_hint: email } : {})
      : err(NO_PROVIDER);
  }

  async startLink(caller: Caller, redirectUri: string): AsyncResult<SsoStart> {
    const applicant = await this.database.read(caller, (tx) => this.links.applicant(tx));
    if (applicant.isErr()) return err(applicant.error);
    // The provider is asked for a fresh login, so that whoever last used this browser is not the one linked.
    return this.start(
      { tenantId: caller.tenantId, redirectUri, applicant: applicant.value },
      { prompt: 'login', max_age: '0' },
    );
  }

  async finish({ flow: sealed, response }: SsoReturn, requestId: string): AsyncResult<Session> {
    const opened = this.secrets.open(sealed, SEALED_AS);
    const flow = opened === undefined ? undefined : (JSON.parse(opened) as Flow);
    if (!flow || flow.endsAtMs <= this.clock.now().getTime()) return err(FLOW_ENDED);
    const proof = await this.redeem(flow, response);
    if (proof.isErr()) return err(proof.error);

    const { tenantId, applicant } = flow;
    const { identity, email } = proof.value;
    const memberId = await this.database.write(systemCaller(tenantId, requestId), (tx) =>
      applicant
        ? this.links.linkApplicant(tx, applicant, identity)
        : this.links.memberOf(tx, identity, email),
    );
    if (memberId.isErr()) return err(memberId.error);
    return this.signIn.begin({ tenantId, memberId: memberId.value }, requestId, {
      method: 'sso',
      ...identity,
    });
  }

  private async start(
    terms: Pick<Flow, 'tenantId' | 'redirectUri' | 'applicant'>,
    hints: Record<string, string>,
  ): AsyncResult<SsoStart> {
    return (await this.providers.clientOf(terms.tenantId)).asyncMap(async (client) => {
      const checks = {
        pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
        expectedState: oidc.randomState(),
        expectedNonce: oidc.randomNonce(),
      };
      const url = oidc.buildAuthorizationUrl(client, {
        ...hints,
        redirect_uri: terms.redirectUri,
        scope: 'openid email',
        state: checks.expectedState,
        nonce: checks.expectedNonce,
        code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
        code_challenge_method: 'S256',
      });
      const { issuer } = client.serverMetadata();
      const flow: Flow = { ...terms, issuer, checks, endsAtMs: this.clock.now().getTime() + FLOW_MS };
      return { authorizationUrl: url.href, flow: this.secrets.seal(JSON.stringify(flow), SEALED_AS) };
    });
  }

  private async redeem(
    flow: Flow,
    response: string,
  ): AsyncResult<{ identity: ExternalIdentity; email?: string }> {
    const client = await this.providers.clientOf(flow.tenantId);
    if (client.isErr()) return err(client.error);
    // A code goes only to the issuer that it was asked of.
    if (client.value.serverMetadata().issuer !== flow.issuer) return err(FLOW_ENDED);
    const returnedTo = new URL(flow.redirectUri);
    returnedTo.search = response.replace(/^#/, '');
    try {
      const tokens = await oidc.authorizationCodeGrant(client.value, returnedTo, flow.checks);
      const idToken = tokens.claims();
      if (!idToken || idToken.sub.length > 255) throw new Error('It named no usable subject.');
      if (flow.applicant && predates(idToken, flow))
        throw new Error('It used an earlier login, not a new one.');
      const email = await verifiedEmailOf(client.value, idToken, tokens.access_token);
      const proof = { identity: { issuer: flow.issuer, subject: idToken.sub }, email };
      if (checkPlainData(proof)) throw new Error('Its claims are not text.');
      return ok(proof);
    } catch (error) {
      return err(
        unauthenticated('sso_failed', `The identity provider did not confirm the login: ${reasonOf(error)}`),
      );
    }
  }
}
