/** Lost connections, cancels, small heaps and heavy load give no wrong row, hang or lost write. */
package io.connex.it.faults;
