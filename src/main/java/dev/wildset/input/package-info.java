/**
 * Turns data as people have it into transactions. Internal.
 *
 * <p>A {@link dev.wildset.input.Source} says what to read. Opened by {@code input.file} or {@code
 * input.sql}, every layout becomes the same stream of {@link dev.wildset.input.OrderLines}: the
 * one-hot row {@code tea=1, jam=0, milk=1} and the basket {@code tea,milk} both give {@code (1,
 * tea) (1, milk)}. The {@link dev.wildset.input.DatasetLoader} gathers that stream into a {@link
 * dev.wildset.input.Dataset}, in which the commonest item is number 0.
 */
@NullMarked
package dev.wildset.input;

import org.jspecify.annotations.NullMarked;
