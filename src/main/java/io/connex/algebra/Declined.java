package io.connex.algebra;

import org.jspecify.annotations.Nullable;

/**
 * Connex leaves a block or a statement to the database. Programs compare the {@link Code}; the
 * message is for people.
 */
public final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why Connex does not answer. */
  public enum Code {
    /** There is no aggregate query to answer, so even a forced route passes the text through. */
    NOT_APPLICABLE,
    /** Connex cannot show that its answer would equal the database's. */
    UNSUPPORTED,
    /** Another route is likely to be faster. */
    COST,
    /** The database is to have its turn, perhaps under a deadline. */
    YIELD,
    /** The memory budget, or a limit of the database, would be passed. */
    RESOURCE,
    /** Something changed meanwhile, and a new attempt is likely to succeed. */
    RETRY,
    /** The database raised an error over a value or a privilege, as the original may too. */
    DATA_ERROR,
    /** The database rejected SQL that Connex wrote. */
    OWN_SQL_REFUSED,
    /** Connex crashed. */
    INTERNAL_FAULT;

    /** Whether this is a defect of Connex, rather than a decision. */
    public boolean isFault() {
      return this == OWN_SQL_REFUSED || this == INTERNAL_FAULT;
    }
  }

  /** What else follows from the reason. */
  private enum Reach {
    BLOCK,
    SUSPECT,
    WHOLE
  }

  private final Code code;
  private final String kind;
  private final @Nullable String subject;
  private final Reach reach;
  private final double holdsUpTo;

  /** Something that is {@link Code#UNSUPPORTED}. */
  public Declined(String reason) {
    this(Code.UNSUPPORTED, reason);
  }

  /** Something unsupported of a fixed kind, and where it is in this particular statement. */
  public Declined(String kind, String subject) {
    this(Code.UNSUPPORTED, kind, subject);
  }

  public Declined(Code code, String reason) {
    this(code, reason, null, Reach.BLOCK);
  }

  public Declined(Code code, String kind, @Nullable String subject) {
    this(code, kind, subject, Reach.BLOCK);
  }

  private Declined(Code code, String kind, @Nullable String subject, Reach reach) {
    this(code, kind, subject, reach, Double.POSITIVE_INFINITY);
  }

  private Declined(
      Code code, String kind, @Nullable String subject, Reach reach, double holdsUpTo) {
    super(subject == null ? kind : kind + ": " + subject, null, false, false);
    this.code = code;
    this.kind = kind;
    this.subject = subject;
    this.reach = reach;
    this.holdsUpTo = holdsUpTo;
  }

  /** A reason for which the database too is likely to refuse the statement, once it runs it. */
  public static Declined suspect(String kind, String subject) {
    return suspect(Code.UNSUPPORTED, kind, subject);
  }

  public static Declined suspect(Code code, String kind, String subject) {
    return new Declined(code, kind, subject, Reach.SUSPECT);
  }

  /** A reason that forbids touching the blocks inside the declined one, too. */
  public static Declined whole(String kind, String subject) {
    return new Declined(Code.UNSUPPORTED, kind, subject, Reach.WHOLE);
  }

  public Code code() {
    return code;
  }

  /** The reason without anything from the user's text, fit for counting. */
  public String kind() {
    return kind;
  }

  public @Nullable String subject() {
    return subject;
  }

  /** The statement's native time, in nanoseconds, above which it deserves another look. */
  public double holdsUpTo() {
    return holdsUpTo;
  }

  /** The same reason, for as long as the statement takes the database no longer than this. */
  public Declined upTo(double nativeTime) {
    return new Declined(code, kind, subject, reach, Math.min(holdsUpTo, nativeTime));
  }

  public boolean isSuspect() {
    return reach == Reach.SUSPECT;
  }

  public boolean coversInnerBlocks() {
    return reach == Reach.WHOLE;
  }

  /**
   * A dialect's refusal. The part of its message before a colon is the kind of the reason. One that
   * the JDK throws without a message, as on a write to an immutable list, is a crash instead.
   */
  public static Declined of(UnsupportedOperationException refusal) {
    String message = refusal.getMessage();
    if (message == null && isThrownByTheJdk(refusal)) {
      throw refusal;
    }
    String[] parts = String.valueOf(message).split(": ", 2);
    return parts.length == 1 ? new Declined(parts[0]) : new Declined(parts[0], parts[1]);
  }

  private static boolean isThrownByTheJdk(Throwable thrown) {
    StackTraceElement[] frames = thrown.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().startsWith("java.");
  }
}
