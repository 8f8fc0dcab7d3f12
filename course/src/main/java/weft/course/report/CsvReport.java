package weft.course.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import weft.course.exercise.Exercise;
import weft.views.text.Text;

/** The marks for a spreadsheet: a row for each submission, and a column for each check. */
public final class CsvReport {
  /** The text with which every such report begins. */
  public static final String OPENING = "submission,score,max,";

  /** Without it, Excel takes UTF-8 for the local code page and spoils the students' names. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /**
   * Where a formula could begin. A spreadsheet that expects semicolons between cells starts one
   * after each, whatever the quotes.
   */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\s\"]*[-=+@＝＋－＠])");

  private CsvReport() {}

  public static String text(Exercise exercise, List<Graded> all) {
    List<List<String>> rows = new ArrayList<>();
    List<String> headings = new ArrayList<>(List.of("submission", "score", "max"));
    exercise.checks().forEach(check -> headings.add(asText(check.name())));
    headings.addAll(List.of("inconclusive", "remark", "files"));
    rows.add(headings);
    all.forEach(graded -> rows.add(row(graded)));

    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().quoteStrategy(QuoteStrategies.REQUIRED).build(text)) {
      rows.forEach(csv::writeRecord);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    boolean ascii = text.toString().chars().allMatch(character -> character < 0x80);
    return (ascii ? "" : BYTE_ORDER_MARK) + text;
  }

  private static List<String> row(Graded graded) {
    List<String> row = new ArrayList<>();
    row.add(asText(graded.name()));
    row.add(Integer.toString(graded.grade().score()));
    row.add(Integer.toString(graded.grade().max()));
    graded.marks().forEach(mark -> row.add(Integer.toString(mark.earned())));
    row.add(graded.grade().needsTeacher() ? "yes" : "no");
    row.add(asText(TextReport.gist(graded).text()));
    row.add(asText(String.join(" ", graded.notes())));
    return row;
  }

  /** An apostrophe tells a spreadsheet that what follows is text. */
  private static String asText(String cell) {
    return FORMULA.matcher(Text.oneLine(cell)).replaceAll("$1'");
  }
}
