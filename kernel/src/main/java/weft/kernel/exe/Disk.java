package weft.kernel.exe;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The files that a program finds when it starts. They are copies: it never reaches the host's.
 *
 * @param files for each path its bytes, one to a char. A folder's path ends in a slash
 * @param nearby for each path at which the host has a file that was not given, how to name that
 *     file. It serves only advice
 */
public record Disk(Map<String, String> files, Map<String, String> nearby) {
  public static final Disk EMPTY = new Disk(Map.of(), Map.of());

  public Disk {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
    nearby = Map.copyOf(nearby);
  }
}
