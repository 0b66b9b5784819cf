/** Connex sees what the caller's connection sees, and leaves that connection as it found it. */
package io.connex.it.state;
