/** Traffic and its limit, in MB/s. `capacity` is Infinity where nothing limits the part. */
export interface Load {
  load: number;
  capacity: number;
}

/** What each part of a design carries, headroom included, by the part's name. */
export interface Loads {
  cables: Map<string, Load>;
  nodes: Map<string, Load>;
}
