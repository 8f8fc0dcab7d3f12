package weft.cpu.isa;

/**
 * A number as the sum of two doubles, which has about 32 digits. {@link StrictMath} may be wrong in
 * the last bit, where glibc hardly ever is. So its results are worked out again at this precision,
 * with nothing but the four operations, which every host rounds alike.
 */
record Precise(double high, double low) {
  private static final Precise LN_2 = new Precise(0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56);
  private static final Precise HALF_PI = new Precise(0x1.921fb54442d18p0, 0x1.1a62633145c07p-54);
  private static final Precise ONE = of(1);
  private static final int TERMS = 20;

  /** Returns the double nearest to a function's true value, given one that is nearly so. */
  static double refined(Fpu function, double a, double b, double near) {
    if (!isModerate(near) || !isModerate(a) || Math.abs(b) > 1e100) {
      return near;
    }
    Precise better =
        switch (function) {
          case EXP -> of(a).exp();
          case LOG -> log(a);
          case LOG2 -> log(a).over(LN_2);
          case POW -> log(Math.abs(a)).times(of(b)).exp().times(of(Math.signum(near)));
          case SIN -> sine(a, 0);
          case COS -> sine(a, 1);
          case TAN -> sine(a, 0).over(sine(a, 1));
          case ASIN -> angle(near, of(a), leg(a));
          case ACOS -> angle(near, leg(a), of(a));
          case ATAN -> angle(near, of(a), ONE);
          case HYPOT -> of(a).times(of(a)).plus(of(b).times(of(b))).root();
          case ATAN2 -> angle(near, of(a), of(b));
          default -> null;
        };
    // Far out, as for the sine of a huge angle, these series are the worse guess.
    return better != null && Math.abs(better.high - near) <= Math.ulp(near) ? better.high : near;
  }

  private static boolean isModerate(double value) {
    return Math.abs(value) > 1e-100 && Math.abs(value) < 1e100;
  }

  private static Precise of(double value) {
    return new Precise(value, 0);
  }

  private Precise exp() {
    double power = Math.rint(high / LN_2.high);
    Precise rest = minus(LN_2.times(of(power)));
    Precise sum = ONE;
    for (int term = TERMS; term > 0; term--) {
      sum = ONE.plus(sum.times(rest).over(of(term)));
    }
    return sum.times(of(StrictMath.scalb(1.0, (int) power)));
  }

  /** One step of Newton's method doubles the digits that are right. */
  private static Precise log(double value) {
    double near = StrictMath.log(value);
    return of(near).plus(of(value).times(of(-near).exp()).minus(ONE));
  }

  /** Returns the sine of an angle plus so many quarter turns. */
  private static Precise sine(double angle, int quarters) {
    double turns = Math.rint(angle / HALF_PI.high);
    if (Math.abs(turns) > 1e6) {
      return of(Double.NaN);
    }
    Precise rest = of(angle).minus(HALF_PI.times(of(turns)));
    int quadrant = ((int) turns + quarters) & 3;
    int odd = 1 - quadrant % 2;
    Precise sum = ONE;
    for (int term = TERMS + odd; term > 1; term -= 2) {
      sum = ONE.minus(sum.times(rest).times(rest).over(of(term * (term - 1))));
    }
    return sum.times(odd == 1 ? rest : ONE).times(of(quadrant < 2 ? 1 : -1));
  }

  /** Corrects an angle by how far the point (x, y) lies off it. */
  private static Precise angle(double near, Precise y, Precise x) {
    Precise sine = sine(near, 0);
    Precise cosine = sine(near, 1);
    return of(near)
        .plus(y.times(cosine).minus(x.times(sine)).over(x.times(cosine).plus(y.times(sine))));
  }

  /** Returns the other leg of a right triangle whose longest side is 1. */
  private static Precise leg(double given) {
    return ONE.minus(of(given).times(of(given))).root();
  }

  private Precise root() {
    Precise near = of(StrictMath.sqrt(high));
    return near.plus(over(near)).over(of(2));
  }

  private static Precise sum(double one, double other) {
    double sum = one + other;
    double part = sum - one;
    return new Precise(sum, (one - (sum - part)) + (other - part));
  }

  private Precise plus(Precise other) {
    Precise highs = sum(high, other.high);
    return sum(highs.high, highs.low + low + other.low);
  }

  private Precise minus(Precise other) {
    return plus(new Precise(-other.high, -other.low));
  }

  /** Halves of 26 bits multiply exactly, which shows what the plain product has lost. */
  private Precise times(Precise other) {
    double product = high * other.high;
    double mine = upperHalf(high);
    double theirs = upperHalf(other.high);
    double lost =
        mine * theirs
            - product
            + mine * (other.high - theirs)
            + (high - mine) * theirs
            + (high - mine) * (other.high - theirs);
    return sum(product, lost + high * other.low + low * other.high);
  }

  private static double upperHalf(double value) {
    double spread = value * (0x1p27 + 1);
    return spread - (spread - value);
  }

  private Precise over(Precise other) {
    double near = high / other.high;
    return sum(near, minus(other.times(of(near))).high / other.high);
  }
}
