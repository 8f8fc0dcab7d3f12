/**
 * What can be told from watching instructions run, whether in a search or in one real execution:
 * who gives whom work, which markers are reached, and what there is to warn of.
 *
 * <p>This package is internal, and may change in any release.
 */
package weft.checker.observe;
