package weft.cpu.isa;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the floating-point unit can do. Its numbers are IEEE 754 doubles, each in a pair of
 * registers with the low word first. Every host gives the same bits, and the special cases are
 * those of x86-64. Executables store each function's position, so new ones go at the end.
 */
public enum Fpu {
  ADD(2, 2),
  SUB(2, 2),
  MUL(2, 2),
  DIV(2, 2),
  /** Like the next four, gives the whole number 1 or 0. */
  EQ(2, 2),
  LT(2, 2),
  LE(2, 2),
  GT(2, 2),
  GE(2, 2),
  FROM_INT(1, 0),
  FROM_UNSIGNED(1, 0),
  FROM_WIDE(2, 0),
  FROM_UNSIGNED_WIDE(2, 0),
  FROM_FLOAT(1, 0),
  TO_INT(2, 0),
  TO_WIDE(2, 0),
  TO_UNSIGNED_WIDE(2, 0),
  TO_FLOAT(2, 0),
  /** The double that is nearest to an unsigned 64-bit number times a whole power of ten. */
  DECIMAL(2, 1),
  /** A double times a whole power of two. */
  LDEXP(2, 1),
  NEG(2, 0),
  FABS(2, 0),
  FLOOR(2, 0),
  CEIL(2, 0),
  TRUNC(2, 0),
  ROUND(2, 0),
  RINT(2, 0),
  SQRT(2, 0),
  CBRT(2, 0),
  EXP(2, 0),
  EXPM1(2, 0),
  LOG(2, 0),
  LOG1P(2, 0),
  LOG2(2, 0),
  LOG10(2, 0),
  SIN(2, 0),
  COS(2, 0),
  TAN(2, 0),
  ASIN(2, 0),
  ACOS(2, 0),
  ATAN(2, 0),
  SINH(2, 0),
  COSH(2, 0),
  TANH(2, 0),
  POW(2, 2),
  ATAN2(2, 2),
  HYPOT(2, 2),
  FMOD(2, 2),
  REMAINDER(2, 2),
  /** Like the next two, gives 1 if the result for two signed 64-bit numbers would not be one. */
  SUM_OVERFLOWS(2, 2),
  DIFFERENCE_OVERFLOWS(2, 2),
  PRODUCT_OVERFLOWS(2, 2);

  private static final Fpu[] ALL = values();
  private static final long SIGN = Long.MIN_VALUE;

  /** What an operation gives that has no answer, such as 0 / 0. */
  private static final long NO_ANSWER = 0xFFF8_0000_0000_0000L;

  /** Past this power of ten, any 64-bit number gives 0 or infinity. */
  private static final int LAST_POWER = 400;

  private final int firstWords;
  private final int secondWords;

  Fpu(int firstWords, int secondWords) {
    this.firstWords = firstWords;
    this.secondWords = secondWords;
  }

  /** Returns the function at this position, or null if there is none. */
  public static @Nullable Fpu withCode(int code) {
    return code >= 0 && code < ALL.length ? ALL[code] : null;
  }

  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }

  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns how many registers it reads for its first operand. */
  public int firstWords() {
    return firstWords;
  }

  /** Returns how many registers it reads for its second operand: 0 if it has none. */
  public int secondWords() {
    return secondWords;
  }

  public boolean compares() {
    return this == EQ || this == LT || this == LE || this == GT || this == GE;
  }

  /** Returns the bits of the result, given those of the operands. */
  public long apply(long first, long second) {
    double a = Double.longBitsToDouble(first);
    double b = secondWords == 2 ? Double.longBitsToDouble(second) : 0;
    return switch (this) {
      case EQ -> a == b ? 1 : 0;
      case LT -> a < b ? 1 : 0;
      case LE -> a <= b ? 1 : 0;
      case GT -> a > b ? 1 : 0;
      case GE -> a >= b ? 1 : 0;
      case FROM_INT -> bits((int) first);
      case FROM_UNSIGNED -> bits((double) Integer.toUnsignedLong((int) first));
      case FROM_WIDE -> bits((double) first);
      case FROM_UNSIGNED_WIDE ->
          bits(first >= 0 ? (double) first : 2 * (double) (first >>> 1 | (first & 1)));
      case FROM_FLOAT ->
          bits(Math.abs(Float.intBitsToFloat((int) first))) | (first << Integer.SIZE & SIGN);
      case TO_INT -> Math.abs(a) < 0x1p31 ? (int) a : Integer.MIN_VALUE;
      case TO_WIDE -> whole(a);
      case TO_UNSIGNED_WIDE -> a >= 0x1p63 ? whole(a - 0x1p63) ^ SIGN : whole(a);
      case TO_FLOAT -> Float.floatToIntBits((float) Math.abs(a)) | (first & SIGN) >>> Integer.SIZE;
      case DECIMAL -> bits(decimal(first, (int) second));
      case SUM_OVERFLOWS ->
          ((first ^ (first + second)) & (second ^ (first + second))) >>> (Long.SIZE - 1);
      case DIFFERENCE_OVERFLOWS ->
          ((first ^ second) & (first ^ (first - second))) >>> (Long.SIZE - 1);
      case PRODUCT_OVERFLOWS ->
          BigInteger.valueOf(first).multiply(BigInteger.valueOf(second)).bitLength() < Long.SIZE
              ? 0
              : 1;
      case NEG -> first ^ SIGN;
      case FABS -> first & ~SIGN;
      default -> {
        // Hosts differ in the bits of a NaN, so those are never the host's.
        double result = Precise.refined(this, a, b, calculate(a, this == LDEXP ? (int) second : b));
        yield !Double.isNaN(result)
            ? bits(result)
            : Double.isNaN(a) ? first : Double.isNaN(b) ? second : noAnswer();
      }
    };
  }

  private long noAnswer() {
    return this == ASIN || this == ACOS || this == LOG10 ? NO_ANSWER & ~SIGN : NO_ANSWER;
  }

  private double calculate(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case LDEXP -> StrictMath.scalb(a, (int) b);
      case FLOOR -> StrictMath.floor(a);
      case CEIL -> StrictMath.ceil(a);
      case TRUNC -> a < 0 ? StrictMath.ceil(a) : StrictMath.floor(a);
      case ROUND -> Math.abs(a % 1) == 0.5 ? a + StrictMath.copySign(0.5, a) : StrictMath.rint(a);
      case RINT -> StrictMath.rint(a);
      case SQRT -> StrictMath.sqrt(a);
      case CBRT -> StrictMath.cbrt(a);
      case EXP -> StrictMath.exp(a);
      case EXPM1 -> StrictMath.expm1(a);
      case LOG -> StrictMath.log(a);
      case LOG1P -> StrictMath.log1p(a);
      case LOG2 -> log2(a);
      case LOG10 -> StrictMath.log10(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      case POW -> a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : StrictMath.pow(a, b);
      case ATAN2 -> StrictMath.atan2(a, b);
      case HYPOT -> StrictMath.hypot(a, b);
      case FMOD -> a % b;
      case REMAINDER -> StrictMath.IEEEremainder(a, b);
      default -> throw new IllegalStateException(this + " works on bits");
    };
  }

  private static long bits(double value) {
    return Double.doubleToLongBits(value);
  }

  private static long whole(double value) {
    return Math.abs(value) < 0x1p63 ? (long) value : Long.MIN_VALUE;
  }

  private static double decimal(long digits, int power) {
    return Double.parseDouble(
        Long.toUnsignedString(digits) + "e" + Math.max(-LAST_POWER, Math.min(LAST_POWER, power)));
  }

  /** The power of two is taken out first, so that its logarithm is exact. */
  private static double log2(double value) {
    int power = StrictMath.getExponent(value * StrictMath.sqrt(2));
    return power + StrictMath.log(StrictMath.scalb(value, -power)) / StrictMath.log(2);
  }
}
