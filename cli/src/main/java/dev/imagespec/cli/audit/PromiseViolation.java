package dev.imagespec.cli.audit;

/**
 * A group of answers that break a promise in the same way.
 *
 * @param what how they break it
 * @param example the first of the answers, with its query
 */
public record PromiseViolation(QueryPromise promise, String what, long count, String example) {}
