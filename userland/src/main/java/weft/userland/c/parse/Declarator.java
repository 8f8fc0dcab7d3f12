package weft.userland.c.parse;

import java.util.List;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;

/**
 * One declared name with its whole type.
 *
 * @param name empty if there is none, as in a cast
 * @param lengths statements that compute the variable lengths in the type, or in its parameters
 */
record Declarator(String name, Type type, Place place, boolean isReference, List<Stmt> lengths) {}
