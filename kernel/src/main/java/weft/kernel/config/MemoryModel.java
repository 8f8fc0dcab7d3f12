package weft.kernel.config;

/** When one thread's store becomes visible to the others. */
public enum MemoryModel {
  /** Sequential consistency: at once. */
  SC,
  /** Total store order: in order, but some time later. */
  TSO
}
