package weft.kernel.config;

/** Who has the monitor after a signal. */
public enum MonitorStyle {
  /** The waiter, at once; the signaller waits ahead of all newcomers. */
  HOARE,
  /** The waiter, at once; the signaller has left. */
  HANSEN,
  /** The signaller; the waiter must take the monitor again like any newcomer. */
  MESA
}
