import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { Secret, TOTP } from 'otpauth';
import { conflict, invalidField, sha256, unauthenticated, type DomainError } from '#core';
import { Database, SecretBox, type AsyncResult, type Caller, type Tx } from '#platform';
import { GuessLimits } from './guess-limits.js';
import { MembersService } from './members.service.js';
import { NOT_A_PERSON, PasswordCheck } from './password-check.js';
import { TotpRepository, type SecondFactor } from './totp.repository.js';

const RECOVERY_CODES = 10;
const CODE_NEEDED = unauthenticated('totp_required', 'Send the code from your authenticator app as `code`.');
const WRONG_LOGIN_CODE = unauthenticated('wrong_code', 'The code is wrong, or has been used.');
const WRONG_CODE = invalidField('code', 'code is wrong, or has been used.');
const NOT_ON = conflict('totp_off', 'TOTP is not turned on.');

export interface TotpEnrolment {
  /** An `otpauth://` URI, to show as a QR code. */
  readonly uri: string;
  /** The same key in base 32, to type in. */
  readonly secret: string;
}

export interface TotpStatus {
  readonly totpEnabled: boolean;
}

export interface TotpConfirmation extends TotpStatus {
  /** Shown this once. Each stands in for a code one time. */
  readonly recoveryCodes: string[];
}

const bare = (code: string) => code.replace(/[\s-]/g, '').toLowerCase();
const newRecoveryCode = () =>
  randomBytes(10)
    .toString('hex')
    .replace(/.{5}(?!$)/g, '$&-');

/** RFC 6238 codes as a second factor for logging in by password. */
@Injectable()
export class TotpService {
  constructor(
    private readonly factors: TotpRepository,
    private readonly members: MembersService,
    private readonly passwords: PasswordCheck,
    private readonly guesses: GuessLimits,
    private readonly secrets: SecretBox,
    private readonly database: Database,
  ) {}

  async isOn(tx: Tx, memberId: string): Promise<boolean> {
    return (await this.factors.find(tx, memberId))?.confirmed === true;
  }

  async enrol(caller: Caller, password: string, address: string): AsyncResult<TotpEnrolment> {
    const member = await this.passwords.confirm(caller, password, address);
    if (member.isErr()) return err(member.error);
    const { id: memberId, email } = member.value;
    return this.database.write(caller, async (tx) => {
      if ((await this.lock(tx, memberId))?.confirmed) {
        return err(conflict('totp_on', 'TOTP is already on. Turn it off to enrol another device.'));
      }
      const totp = new TOTP({ issuer: 'Tieout', label: email, secret: new Secret({ size: 20 }) });
      const secret = totp.secret.base32;
      const sealedSecret = this.secrets.seal(secret, `totp:${memberId}`);
      await this.factors.save(tx, {
        memberId,
        sealedSecret,
        confirmed: false,
        lastStep: 0,
        recoveryHashes: [],
      });
      tx.record({ action: 'member.totp_enrolled', subjectId: memberId });
      return ok({ uri: totp.toString(), secret });
    });
  }

  async confirm(tx: Tx, code: string): AsyncResult<TotpConfirmation> {
    if (tx.who.kind !== 'person') return err(NOT_A_PERSON);
    const factor = await this.lock(tx, tx.who.id);
    if (!factor || factor.confirmed)
      return err(conflict('not_enrolling', 'No enrolment is waiting for a code.'));
    const spent = this.spend(factor, code, tx.now);
    if (!spent) return err(WRONG_CODE);
    const recoveryCodes = Array.from({ length: RECOVERY_CODES }, newRecoveryCode);
    const recoveryHashes = recoveryCodes.map((each) => sha256(bare(each)));
    await this.factors.save(tx, { ...spent, confirmed: true, recoveryHashes });
    tx.record({ action: 'member.totp_enabled', subjectId: tx.who.id });
    return ok({ totpEnabled: true, recoveryCodes });
  }

  async checkLogin(caller: Caller, code: string | undefined): AsyncResult<void> {
    if (!(await this.database.read(caller, (tx) => this.isOn(tx, caller.who.id)))) return ok();
    if (code === undefined) return err(CODE_NEEDED);
    return this.withCode(caller, code, WRONG_LOGIN_CODE, () => Promise.resolve());
  }

  async disable(caller: Caller, code: string): AsyncResult<TotpStatus> {
    if (caller.who.kind !== 'person') return err(NOT_A_PERSON);
    return this.withCode(caller, code, WRONG_CODE, (tx) =>
      this.remove(tx, caller.who.id, 'member.totp_disabled'),
    );
  }

  /** Not for admins: they can reset a password, and with this too they could log in as anyone. */
  async reset(tx: Tx, memberId: string): AsyncResult<TotpStatus> {
    const member = await this.members.get(tx, memberId);
    if (member.isErr()) return err(member.error);
    const refusal = await this.members.ownerRefusal(tx);
    if (refusal) return err(refusal);
    if (memberId === tx.who.id) return err(conflict('own_account', 'Turn off your own TOTP with a code.'));
    if (!(await this.lock(tx, memberId))?.confirmed) return err(NOT_ON);
    return ok(await this.remove(tx, memberId, 'member.totp_reset'));
  }

  private async remove(tx: Tx, memberId: string, action: string): Promise<TotpStatus> {
    await this.factors.remove(tx, memberId);
    tx.record({ action, subjectId: memberId });
    return { totpEnabled: false };
  }

  private withCode<T>(
    caller: Caller,
    code: string,
    ifWrong: DomainError,
    work: (tx: Tx) => Promise<T>,
  ): AsyncResult<T> {
    const memberId = caller.who.id;
    return this.guesses.attempt('codes', [['totp', memberId]], () =>
      this.database.write(caller, async (tx) => {
        const factor = await this.lock(tx, memberId);
        if (!factor?.confirmed) return err(NOT_ON);
        const spent = this.spend(factor, code, tx.now);
        if (!spent) return err(ifWrong);
        await this.factors.save(tx, spent);
        const codesLeft = spent.recoveryHashes.length;
        if (codesLeft < factor.recoveryHashes.length) {
          tx.record({ action: 'member.recovery_code_used', subjectId: memberId, details: { codesLeft } });
        }
        return ok(await work(tx));
      }),
    );
  }

  /** The factor once this code is used up, or nothing if the code is wrong. */
  private spend(factor: SecondFactor, code: string, now: Date): SecondFactor | undefined {
    const token = bare(code);
    const recoveryHashes = factor.recoveryHashes.filter((hash) => hash !== sha256(token));
    if (recoveryHashes.length < factor.recoveryHashes.length) return { ...factor, recoveryHashes };

    const secret = this.secrets.open(factor.sealedSecret, `totp:${factor.memberId}`);
    if (secret === undefined || !/^\d{6}$/.test(token)) return undefined;
    const totp = new TOTP({ secret });
    const timestamp = now.getTime();
    const drift = totp.validate({ token, timestamp, window: 1 });
    if (drift === null) return undefined;
    const lastStep = totp.counter({ timestamp }) + drift;
    return lastStep > factor.lastStep ? { ...factor, lastStep } : undefined;
  }

  private async lock(tx: Tx, memberId: string): Promise<SecondFactor | null> {
    await tx.lock(`totp:${memberId}`);
    return this.factors.find(tx, memberId);
  }
}
