"""Which names a cell sets, and which it takes from other cells."""

import ast
import symtable

from tests.book.cells import code_cells


def globals_read(table):
    found = {
        s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()
    }
    return found.union(*map(globals_read, table.get_children()))


class Flow(ast.NodeVisitor):
    """Follows one cell in the order in which it runs."""

    def __init__(self, source):
        self.sets, self.takes, self.alters = set(), set(), set()
        self.visit(ast.parse(source))

    def inner_reads(self, node):
        table = symtable.symtable(ast.unparse(node), "cell", "exec")
        return globals_read(table)

    def visit_Name(self, node):
        if isinstance(node.ctx, ast.Store):
            self.sets.add(node.id)
        elif node.id not in self.sets:
            self.takes.add(node.id)

    def visit_Assign(self, node):
        for part in [node.value, *node.targets]:
            self.visit(part)

    def visit_AugAssign(self, node):
        if isinstance(node.target, ast.Name) and node.target.id not in self.sets:
            self.alters.add(node.target.id)
        self.generic_visit(node)

    def visit_For(self, node):
        for part in [node.iter, node.target, *node.body, *node.orelse]:
            self.visit(part)

    def visit_Subscript(self, node):
        owner = node
        while isinstance(owner, ast.Subscript | ast.Attribute):
            owner = owner.value
        if isinstance(node.ctx, ast.Store) and isinstance(owner, ast.Name):
            self.alters |= {owner.id} - self.sets
        self.generic_visit(node)

    visit_Attribute = visit_Subscript

    def visit_FunctionDef(self, node):
        # It may be called after any other cell, so even this cell's names count.
        self.takes |= self.inner_reads(node)
        self.sets.add(node.name)

    def visit_Lambda(self, node):
        self.takes |= self.inner_reads(node) - self.sets

    visit_ListComp = visit_DictComp = visit_SetComp = visit_GeneratorExp = visit_Lambda


def unsafe_names(notebook):
    """Names that one cell leaves for another, and whose value depends on what ran last."""
    flows = [Flow(cell.source) for cell in code_cells(notebook)]
    taken = set().union(*(flow.takes for flow in flows))
    twice = {name for name in taken if sum(name in flow.sets for flow in flows) > 1}
    return sorted(twice.union(*(flow.alters for flow in flows)))
