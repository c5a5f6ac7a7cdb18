"""The English words for each message code, one module for each code prefix."""
