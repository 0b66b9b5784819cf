/** JDBC call sequences that must look the same through Connex as through the vendor's driver. */
package io.connex.it.wrappers;
