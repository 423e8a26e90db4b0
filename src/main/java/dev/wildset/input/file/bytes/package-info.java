/**
 * Turns a file or a pipe into bytes and characters that can be read many times. Internal.
 *
 * <p>For a gzipped Western text, {@code RawFile} gives the stored bytes, {@code InputFile} sees
 * that they are packed, and {@code DecodingReader} finds that byte E9 is the {@code é} of
 * windows-1252.
 */
@NullMarked
package dev.wildset.input.file.bytes;

import org.jspecify.annotations.NullMarked;
