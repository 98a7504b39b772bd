"""Files to documents: readers, sections, paragraphs, claims and sentences."""
