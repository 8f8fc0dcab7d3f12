/**
 * What can be told from watching instructions run, whether in a search or in one real execution:
 * who gives whom work, which markers are reached, and what there is to warn of.
 */
package weft.checker.observe;
