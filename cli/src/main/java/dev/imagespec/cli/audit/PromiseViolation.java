package dev.imagespec.cli.audit;

/**
 * All the answers that break a promise in one way.
 *
 * @param example the first of them, with its query
 */
public record PromiseViolation(QueryPromise promise, String what, long count, String example) {}
