import Sequencer from '@jest/test-sequencer';

// With no timings from an earlier run, Jest starts the largest files first. These are small, and would run last, alone.
const LONGEST = /(fund-year|hostile-requests|every-route|package|one-machine)\.spec/;

export default class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((one, other) => LONGEST.test(other.path) - LONGEST.test(one.path));
  }
}
