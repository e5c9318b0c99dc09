import { forbidden, type DomainError } from '#core';
import type { Caller, Permission } from '#platform';
import { PEOPLE_ONLY, rolesWith } from './roles.js';

/** Why a caller may not do what needs this permission, or nothing if they may. */
export function permissionRefusal(
  { who, permissions }: Caller,
  permission: Permission,
): DomainError | undefined {
  if (permissions.has(permission)) return undefined;
  const roles = `This needs one of these roles: ${rolesWith(permission).join(', ')}.`;
  const needsPerson = who.kind !== 'person' && PEOPLE_ONLY.includes(permission);
  return forbidden('permission_denied', needsPerson ? `${roles} Agents and services never decide.` : roles);
}
