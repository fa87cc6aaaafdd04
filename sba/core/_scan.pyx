"""Finds the plain words of a text, and the neighbours of a place for a language's rules."""

from cpython.unicode cimport (
    Py_UNICODE_ISALNUM, Py_UNICODE_ISALPHA, Py_UNICODE_ISSPACE, Py_UNICODE_ISUPPER
)

cdef enum:
    NEAR = 80  # characters, within which neighbours are sought


cdef inline bint ends_word(Py_UCS4 sign) noexcept:
    return Py_UNICODE_ISSPACE(sign) or sign in ',;"\u201d!?)'


def scan(str text not None, Py_ssize_t at, Py_ssize_t stop, special, bint reads_case, rule, words):
    """Each token from `at` to `stop`: its start, its end, and its parts or `None`.

    A word of letters is plain if a space or a closing sign follows it, unless it is `special` or,
    with `reads_case`, has a capital inside. For anything else, `rule(text, start, stop, words)`
    gives the end and the parts of a token, or `None`.
    """
    cdef Py_ssize_t end, after
    cdef bint is_plain
    if not 0 <= at <= len(text) or stop > len(text):
        raise IndexError("the stretch lies outside the text")
    while at < stop:
        if ends_word(text[at]) or text[at] == "\u201c":
            at += 1
            continue
        end = at
        is_plain = not (at and text[at - 1] in "'\u2019")
        while is_plain and end < stop and Py_UNICODE_ISALPHA(text[end]):
            is_plain = not (reads_case and end > at and Py_UNICODE_ISUPPER(text[end]))
            end += 1
        after = end
        if end < stop and text[end] in ".:":
            after += 1
            is_plain &= after == stop or Py_UNICODE_ISSPACE(text[after])
        else:
            is_plain &= end == stop or ends_word(text[end])
        if is_plain and end > at and text[at:end] not in special:
            yield at, end, None
            at = after
        elif read := rule(text, at, stop, words):
            end, parts = read
            if parts:
                yield at, end, parts
            at = max(end, at + 1)
        else:
            at += 1


cdef inline bint is_in_word(str text, Py_ssize_t at) except -1:
    """Whether a character is a letter, a digit, an accent, or an apostrophe between letters."""
    cdef Py_UCS4 sign = text[at]
    if sign in "'\u2019" and 0 < at < len(text) - 1:
        return Py_UNICODE_ISALPHA(text[at - 1]) and Py_UNICODE_ISALPHA(text[at + 1])
    return Py_UNICODE_ISALNUM(sign) or 0x300 <= sign < 0x370 or sign == 0xAD


cdef list neighbours(str text, Py_ssize_t at, Py_ssize_t count, int step):
    cdef list found = []
    cdef Py_ssize_t first, low = max(0, at - NEAR), high = min(len(text), at + NEAR)
    while low <= at < high and len(found) < count:
        first = at
        if is_in_word(text, at):
            while low <= at + step < high and is_in_word(text, at + step):
                at += step
        if not Py_UNICODE_ISSPACE(text[at]):
            found.append(text[min(first, at):max(first, at) + 1])
        at += step
    return found + [""] * (count - len(found))


def before(str text not None, Py_ssize_t at, Py_ssize_t count=1):
    """The words, numbers and signs before a place, the nearest first, and then empty strings."""
    return neighbours(text, at - 1, count, -1)


def after(str text not None, Py_ssize_t at, Py_ssize_t count=1):
    """The same after a place."""
    return neighbours(text, at, count, 1)
