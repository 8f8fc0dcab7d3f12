package weft.kernel.exe;

/** A named place in the code or among the constants. */
public record Label(String name, int address) {}
