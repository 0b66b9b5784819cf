package io.connex.jdbc.connect;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The passwords of one attempt to connect, kept out of whatever is said about it. */
final class Secrets {
  private static final String MASK = "****";
  private static final String NAME = "(?i)(?:password|passwd|pwd|secret|token)";
  private static final Pattern SECRET_NAME = Pattern.compile(NAME);
  private static final List<Pattern> IN_URL =
      List.of(
          // Which of & and ; ends a value depends on the vendor, so each reading is masked.
          Pattern.compile(NAME + "\\w{0,20}=([^&]+)"),
          Pattern.compile(NAME + "\\w{0,20}=([^;]+)"),
          Pattern.compile(NAME + "\\w{0,20}=([^&;]+)"),
          Pattern.compile(NAME + "\\w{0,20}=\\{([^}]+)"),
          // //user:password@host, and Oracle's thin:user/password@host
          Pattern.compile("(?s)//[^/:@?;]{0,200}:((?:(?![?&;]\\w{1,40}=).){1,200})@"),
          Pattern.compile("(?:thin|oci):[^/:@]{1,200}/([^@]{1,200})@"));

  /** A shorter password is masked only as a whole word, or nothing readable would be left. */
  private static final int DISTINCTIVE_LENGTH = 4;

  private static final int MAX_LINKED_EXCEPTIONS = 50;

  private final List<String> secrets = new ArrayList<>();

  Secrets(String url, Map<String, String> properties) {
    for (Pattern pattern : IN_URL) {
      Matcher matcher = pattern.matcher(url);
      while (matcher.find()) {
        secrets.add(matcher.group(1));
        secrets.add(decoded(matcher.group(1)));
      }
    }
    properties.forEach(
        (name, value) -> {
          if (SECRET_NAME.matcher(name).find() && !value.isEmpty()) {
            secrets.add(value);
          }
        });
    secrets.sort(Comparator.comparingInt(String::length).reversed());
  }

  String mask(String text) {
    String masked = text;
    for (String secret : secrets) {
      masked =
          secret.length() >= DISTINCTIVE_LENGTH
              ? masked.replace(secret, MASK)
              : masked.replaceAll("(?<!\\w)" + Pattern.quote(secret) + "(?!\\w)", MASK);
    }
    return masked;
  }

  /** The failure itself if it is one line without secrets, otherwise a copy that is. */
  SQLException sanitize(Exception failure) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    String line = String.join(" ", mask(message).lines().map(String::strip).toList());
    boolean reveals = reveals(failure);
    SQLException copy;
    if (failure instanceof SQLException vendor) {
      if (!reveals && line.equals(message)) {
        return vendor;
      }
      copy = new SQLException(line, vendor.getSQLState(), vendor.getErrorCode());
    } else {
      copy = new SQLException(line, "08001");
    }
    if (!reveals) {
      copy.initCause(failure);
    }
    return copy;
  }

  private boolean reveals(Throwable failure) {
    List<Throwable> linked = new ArrayList<>(List.of(failure));
    for (int i = 0; i < linked.size(); i++) {
      Throwable next = linked.get(i);
      String text = next + " " + next.getMessage();
      if (i == MAX_LINKED_EXCEPTIONS || !mask(text).equals(text)) {
        return true;
      }
      linked.addAll(List.of(next.getSuppressed()));
      if (next.getCause() != null) {
        linked.add(next.getCause());
      }
      if (next instanceof SQLException sql && sql.getNextException() != null) {
        linked.add(sql.getNextException());
      }
    }
    return false;
  }

  private static String decoded(String value) {
    try {
      return URLDecoder.decode(value, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return value;
    }
  }
}
