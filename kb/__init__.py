"""Objects to quads, the store, and SPARQL."""

from patentkb.kb.errors import KnowledgeBaseError
from patentkb.kb.knowledge_base import KnowledgeBase
from patentkb.kb.sparql import QueryError, QueryLimitError

__all__ = ["KnowledgeBase", "KnowledgeBaseError", "QueryError", "QueryLimitError"]
