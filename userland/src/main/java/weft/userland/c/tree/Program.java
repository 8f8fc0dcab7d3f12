package weft.userland.c.tree;

import java.util.List;
import java.util.Map;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/**
 * A parsed program.
 *
 * @param source the file that has main
 * @param start where its first thread starts; all else is reached from there
 * @param globals in the order of their declarations
 * @param functions those that the program's own files define, reached or not
 * @param posix whether it gets POSIX's promises and no more
 * @param forks whether it can make processes
 * @param constants its enum constants, and its macros that are one value
 * @param types its typedefs, and its structs under names like "struct point"
 * @param included all its files, with code or without
 * @param edition which code the later stages must make of it
 */
public record Program(
    Source source,
    Func start,
    List<Var> globals,
    Settings options,
    boolean posix,
    boolean forks,
    List<DebugInfo.Size> sizes,
    List<DebugInfo.Size> constants,
    Map<String, Type> types,
    List<Func> functions,
    List<Source> included,
    Edition edition) {}
