import type { IDriver } from '../contract/driver.js';

/** What commits go to. */
export type Committer = Pick<IDriver, 'commit'>;

/** For work that frees much more than it writes: a full store takes these commits if it can. */
export function makingRoom(driver: IDriver): Committer {
  if (!driver.capabilities.makesRoom) return driver;
  return { commit: (commit) => driver.commit({ ...commit, makesRoom: true }) };
}
