package weft.course.exercise;

import java.util.Locale;
import java.util.Optional;

/** What a submission can be written in. */
public enum Language {
  C(".c"),
  ASSEMBLY(".asm");

  private final String extension;

  Language(String extension) {
    this.extension = extension;
  }

  /** Returns the language that a file's name stands for, if it is that of a program. */
  public static Optional<Language> of(String file) {
    return switch (file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "c", "cm" -> Optional.of(C);
      case "asm", "s" -> Optional.of(ASSEMBLY);
      default -> Optional.empty();
    };
  }

  public String extension() {
    return extension;
  }

  public String skeleton() {
    return "skeleton" + extension;
  }

  public String solution() {
    return "solution" + extension;
  }
}
