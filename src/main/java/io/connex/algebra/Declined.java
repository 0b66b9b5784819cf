package io.connex.algebra;

/** Connex cannot show that its answer would equal the database's. The message says why. */
public final class Declined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String kind;

  public Declined(String reason) {
    super(reason, null, false, false);
    this.kind = reason;
  }

  /** A reason of a fixed kind, about something in this particular statement. */
  public Declined(String kind, String subject) {
    super(kind + ": " + subject, null, false, false);
    this.kind = kind;
  }

  /** The reason without anything from the user's text, fit for counting. */
  public String kind() {
    return kind;
  }
}
