/**
 * The choice of engine, and the only package that knows every engine. Internal.
 *
 * <p>Under {@code --engine auto}, the source is read into memory until it fills a third of the
 * heap. If it does, reading starts again into temporary files, and if those will not do, into work
 * tables. A PostgreSQL table whose statistics show it to be far too large skips the first try.
 */
@NullMarked
package dev.wildset.engine.choice;

import org.jspecify.annotations.NullMarked;
