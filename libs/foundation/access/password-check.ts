import { Injectable } from '@nestjs/common';
import { err, ok } from 'neverthrow';
import { forbidden, invalidField, type DomainError } from '#core';
import { Database, type AsyncResult, type Caller } from '#platform';
import { GuessLimits } from './guess-limits.js';
import { MembersRepository, type Member } from './members.repository.js';
import { passwordMatches } from './passwords.js';

export const NOT_A_PERSON = forbidden('people_only', 'An agent or a service has no password or sessions.');

export interface PasswordAttempt {
  readonly email: string;
  readonly password: string;
  readonly passwordHash: string | null;
  readonly address: string;
}

@Injectable()
export class PasswordCheck {
  constructor(
    private readonly guesses: GuessLimits,
    private readonly members: MembersRepository,
    private readonly database: Database,
  ) {}

  check(
    { email, password, passwordHash, address }: PasswordAttempt,
    ifWrong: DomainError,
  ): AsyncResult<void> {
    // The hash is part of the key, so that a reset lifts the lock.
    const account = [email, passwordHash];
    // The tight limit is per address too, so that a stranger cannot lock a member out with ten guesses.
    const counters = [
      ['login', [account, address]],
      ['login-account', account],
      ['login-address', address],
    ] as const;
    return this.guesses.attempt('passwords', counters, async () =>
      (await passwordMatches(password, passwordHash)) ? ok() : err(ifWrong),
    );
  }

  /** Before a change to how someone logs in, which a session alone must not be able to make. */
  async confirm(caller: Caller, password: string, address: string): AsyncResult<Member> {
    const account = await this.database.read(caller, (tx) =>
      this.members.findAccount(tx, { id: caller.who.id }),
    );
    if (!account || caller.who.kind !== 'person') return err(NOT_A_PERSON);
    const { member, passwordHash } = account;
    const wrong = invalidField('currentPassword', 'currentPassword is wrong.');
    return (await this.check({ email: member.email, password, passwordHash, address }, wrong)).map(
      () => member,
    );
  }
}
