package io.connex.shell;

/**
 * One statement of a script, without its semicolon.
 *
 * @param line where its first word is, counted from 1
 */
record ScriptStatement(String origin, int line, String sql) {
  String location() {
    return origin + ":" + line;
  }
}
