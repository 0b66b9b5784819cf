package io.connex.algebra;

/** Connex cannot show that its answer would equal the database's. The message says why. */
public final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What else follows from the reason. */
  private enum Reach {
    BLOCK,
    SUSPECT,
    WHOLE
  }

  private final String kind;
  private final Reach reach;

  public Declined(String reason) {
    this(reason, reason, Reach.BLOCK);
  }

  /** A reason of a fixed kind, about something in this particular statement. */
  public Declined(String kind, String subject) {
    this(kind, kind + ": " + subject, Reach.BLOCK);
  }

  private Declined(String kind, String message, Reach reach) {
    super(message, null, false, false);
    this.kind = kind;
    this.reach = reach;
  }

  /** A reason for which the database too is likely to refuse the statement, once it runs it. */
  public static Declined suspect(String kind, String subject) {
    return new Declined(kind, kind + ": " + subject, Reach.SUSPECT);
  }

  /** A reason that forbids touching the blocks inside the declined one, too. */
  public static Declined whole(String kind, String subject) {
    return new Declined(kind, kind + ": " + subject, Reach.WHOLE);
  }

  /** The reason without anything from the user's text, fit for counting. */
  public String kind() {
    return kind;
  }

  public boolean isSuspect() {
    return reach == Reach.SUSPECT;
  }

  public boolean coversInnerBlocks() {
    return reach == Reach.WHOLE;
  }

  /** A dialect's refusal. The part of its message before a colon is the kind of the reason. */
  public static Declined of(UnsupportedOperationException refusal) {
    String[] parts = String.valueOf(refusal.getMessage()).split(": ", 2);
    return parts.length == 1 ? new Declined(parts[0]) : new Declined(parts[0], parts[1]);
  }
}
