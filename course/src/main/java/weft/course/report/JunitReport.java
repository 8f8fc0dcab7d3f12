package weft.course.report;

import java.io.StringWriter;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import weft.course.exercise.Exercise;
import weft.course.grade.Mark;
import weft.views.text.Text;

/**
 * The marks as JUnit's XML, which build servers show: a suite for each submission, and a case for
 * each check. An inconclusive check is an error, since a skipped one would pass for success.
 */
public final class JunitReport {
  /** The text with which every such report begins. */
  public static final String OPENING =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=";

  /** XML has no way to write these, and the JDK's writer lets them through. */
  private static final Pattern ILLEGAL = Pattern.compile("[\\p{Cs}\\x{FFFE}\\x{FFFF}]");

  private final XMLStreamWriter xml;

  private JunitReport(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String text(Exercise exercise, List<Graded> all) {
    StringWriter text = new StringWriter();
    try {
      new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .write(exercise, all);
    } catch (XMLStreamException impossible) {
      throw new IllegalStateException(impossible);
    }
    return text + "\n";
  }

  private void write(Exercise exercise, List<Graded> all) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open(0, "testsuites", exercise.name());
    count(all.stream().flatMap(graded -> graded.marks().stream()).toList());
    for (Graded graded : all) {
      open(1, "testsuite", graded.name());
      count(graded.marks());
      for (Mark mark : graded.marks()) {
        writeCase(graded, mark);
      }
      indent(2);
      xml.writeStartElement("system-out");
      xml.writeCharacters(legal("score: " + graded.score()));
      for (String note : graded.notes()) {
        xml.writeCharacters(legal("\n" + note));
      }
      xml.writeEndElement();
      close(1);
    }
    close(0);
    xml.close();
  }

  private void writeCase(Graded graded, Mark mark) throws XMLStreamException {
    open(2, "testcase", mark.check().name());
    attribute("classname", graded.name());
    if (mark.result() != Mark.Result.PASSED) {
      xml.writeStartElement(mark.result() == Mark.Result.FAILED ? "failure" : "error");
      attribute("type", mark.result().key());
      attribute("message", mark.message());
      xml.writeCharacters(legal(Failure.inFull(graded, mark)));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private void count(List<Mark> marks) throws XMLStreamException {
    attribute("tests", marks.size());
    attribute("failures", count(marks, Mark.Result.FAILED));
    attribute("errors", count(marks, Mark.Result.INCONCLUSIVE));
  }

  private static long count(List<Mark> marks, Mark.Result result) {
    return marks.stream().filter(mark -> mark.result() == result).count();
  }

  private void open(int depth, String element, String name) throws XMLStreamException {
    indent(depth);
    xml.writeStartElement(element);
    attribute("name", name);
  }

  private void close(int depth) throws XMLStreamException {
    indent(depth);
    xml.writeEndElement();
  }

  private void indent(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, legal(Text.oneLine(value.toString())));
  }

  private static String legal(String text) {
    return ILLEGAL.matcher(Text.safe(text)).replaceAll("\uFFFD");
  }
}
