/** Addresses, logins, connections, statements and their failures. Internal. */
@NullMarked
package dev.wildset.db;

import org.jspecify.annotations.NullMarked;
