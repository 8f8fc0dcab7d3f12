package weft.userland.rules;

import java.util.regex.Pattern;

/** What the words of a message or a comment are about, in the languages that courses often use. */
enum Phrases {
  CRITICAL(
      "critical[ _-]*(section|region)|(sec+i[oó]n|sec?[cç][aã]o|regi[aãoó]+n?|zona) cr[ií]tica"
          + "|section critique|sezione critica|kritische[rn]? (abschnitt|bereich)|sekcj. krytyczn"
          + "|kritik b[oö]lge|критическ|临界区|臨界區|임계 ?(영역|구역)|クリティカルセクション"),
  INSIDE("\\b(inside|cs)\\b"),
  READING("\\b(read|reads|reading|lendo|leu|leyendo|lee|lit|liest|legge)\\b|чита(ет|ю)|读(?!者)|읽"),
  WRITING(
      "\\b(writes?|writing|wrote|written|modified|escrevendo|escreveu|escribiendo|escribe|[eé]crit"
          + "|schreibt|scrive)\\b|пиш(ет|у)|写(?!者)|쓰"),
  READER("reader|leitor|lector|lecteur|leser|lettore|читатель|读者"),
  WRITER("writer|escritor|[eé]crivain|r[eé]dacteur|schreiber|scrittore|писатель|写者"),
  EATING("\\b(eats?|eating|comendo|comiendo|mange|isst|mangia|ест)\\b|进餐|吃|就餐|식사"),
  ONE_WAY("north|east|\\b(norte|leste|izquierda|esquerda)\\b"),
  OTHER_WAY("south|west|\\b(sul|sur|oeste|derecha|direita)\\b"),

  /** Said on the way to a critical section or after it, and so not a sign of being in one. */
  OUTSIDE(
      "\\b((not|n[aã]o|ends?)\\b|non|no cr|outside|out of|before|after|remainder|want|wait|try|tries"
          + "|request|arriv|hungry|think|creat|ready|block|finish|done|exit|leav|left|stop|releas"
          + "|quer|quier|esper|aguard|tent|intent|cheg|lleg|termin|sai|sal[ei]|attend|wart)"
          + "|等待|想|请求|申请|离开|退出|结束|完|非|ожида|대기");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern pattern;

  Phrases(String regex) {
    pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
  }

  boolean areIn(String text) {
    return pattern.matcher(text).find();
  }
}
