/** Part of an ordered map. Fields compare as unsigned bytes. Every bound that is given applies. */
export interface Bounds {
  gt?: Uint8Array | undefined;
  gte?: Uint8Array | undefined;
  lt?: Uint8Array | undefined;
  lte?: Uint8Array | undefined;
}
