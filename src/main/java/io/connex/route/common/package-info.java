/** Settings, requests, decisions, errors, logs and counters: what all of routing shares. */
@NullMarked
package io.connex.route.common;

import org.jspecify.annotations.NullMarked;
