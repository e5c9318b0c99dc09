import { constants, getPriority, setPriority } from 'node:os';

/** On a shared machine, requests that someone is waiting for get the CPU before this process does. */
export function yieldToRequests(): void {
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
}
