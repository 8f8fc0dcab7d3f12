package weft.shell.course;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.course.exercise.Language;

/** What the names that people and their computers give to files say about them. */
final class FileNames {
  private static final Pattern JUNK =
      Pattern.compile("(?is)\\._.*|\\.(?!.*\\.(c|asm)$).*|__MACOSX|Thumbs\\.db|desktop\\.ini");

  /** What editors and upload forms add to a name that had its ending already. */
  private static final Pattern ADDED = Pattern.compile("(?i)(\\.(txt|bak|old|orig)|~)+$");

  private static final String DOCUMENTS =
      "pdf|docx?|odt|rtf|pages|html?|md|png|jpe?g|gif|zip|rar|7z|tar|t?gz|exe|out|o|csv|xlsx?|json|xml|toml";
  private static final Pattern DOCUMENT = Pattern.compile("(?i)\\.(" + DOCUMENTS + ")$");
  private static final Pattern ENDING =
      Pattern.compile("(?i)(\\.(cm?|asm|s|h|inc|cpp|java|py|" + DOCUMENTS + "))+$");
  private static final Pattern HEADER = Pattern.compile("(?i)\\.(h|inc)$");

  private static final Pattern OLDER = words("old|older|backups?|bak|copy|orig|draft|副本");
  private static final Pattern NEWER = words("final|new|latest|fixed");
  private static final Pattern NUMBERED = Pattern.compile("(?i)(?<![a-z])v\\d+|\\(\\d+\\)");
  private static final Pattern LAST_NUMBER = Pattern.compile("(\\d{1,9})\\D*$");
  private static final Pattern TEST = words("tests?|tester|main|driver");

  /** The folders of one project, which are no students' names. */
  private static final Pattern PART =
      Pattern.compile(
          "(?i)src|source|code|include|lib|tests?|docs?|report|images?|screenshots?|build|bin|obj|out");

  /** What lies in a class's folder and is nobody's submission. */
  private static final Pattern PAPERWORK =
      Pattern.compile(
          "(?is)(readme|makefile|licen[cs]e|notes|task|index|syllabus|rubric|roster)(\\..*)?"
              + "|a\\.(out|exe)|.*\\.(o|h|inc|csv|xlsx?|json|xml|toml|log)");

  private FileNames() {}

  private static Pattern words(String words) {
    return Pattern.compile("(?i)(?<![a-z])(" + words + ")(?![a-z])");
  }

  /** Returns whether an operating system or a tool made it, so that it needs no mention. */
  static boolean isJunk(String name) {
    return JUNK.matcher(name).matches();
  }

  /** Returns the name as it was meant: {@code rw.c} for {@code rw.c.txt}. */
  static String meant(String name) {
    return ADDED.matcher(name).replaceFirst("");
  }

  static Optional<Language> language(String name) {
    return meant(name).contains(".") ? Language.of(meant(name)) : Optional.empty();
  }

  static boolean isHeader(String name) {
    return HEADER.matcher(meant(name)).find();
  }

  static boolean isDocument(String name) {
    return DOCUMENT.matcher(name).find();
  }

  /** Returns whether an editor left it beside the file itself. */
  static boolean isBackup(String name) {
    return saysOlder(name.substring(meant(name).length()));
  }

  static boolean isZip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".zip");
  }

  static boolean isPaperwork(String name) {
    return PAPERWORK.matcher(name).matches();
  }

  static boolean isPartOfProject(String folder) {
    return PART.matcher(folder).matches();
  }

  static boolean isTest(String name) {
    return TEST.matcher(name).find();
  }

  static String lastPart(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** Returns the name in small letters, without the endings that are known. */
  static String stem(String name) {
    return ENDING.matcher(meant(name)).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  /** Returns what all versions of a file share: {@code rw} for "rw (2).c" and "rw_old.c". */
  static String withoutVersion(String name) {
    String rest = stem(name);
    for (Pattern mark : List.of(NUMBERED, OLDER, NEWER)) {
      rest = mark.matcher(rest).replaceAll("");
    }
    return rest.replaceAll("[-_ .]+", "");
  }

  static boolean saysOlder(String name) {
    return OLDER.matcher(name).find() || name.endsWith("~");
  }

  /** Returns a number that is higher for a later version of a file. */
  static int version(String name) {
    Matcher number = LAST_NUMBER.matcher(stem(name));
    if (NEWER.matcher(name).find()) {
      return Integer.MAX_VALUE;
    }
    return number.find() ? Integer.parseInt(number.group(1)) : 0;
  }
}
