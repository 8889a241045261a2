"""English, whose spelling needs more rules than all the other languages together."""

import re
from collections.abc import Sequence

from .rules import Language, word_set

_VOWEL = r"""(?x)
    [aeou]y(?=ing) | [eo](?=ing) | ee(?=ing)        # be-ing, go-ing
  | (?<=cr)e(?=at(?!ur)) | (?<=r)e(?=alit) | (?<=id)e(?=a)      # cre-ate, i-de-a
  | (?<=p)o(?=e[mt]) | (?<=[rdf])u(?=el|in) | (?<=n)o(?=el|ah)  # po-et, cru-el, ru-in, No-el
  | (?<=[nm])u(?=el) | (?<=l)u(?=ia)                # Immanu-el, allelu-ia
  | ^a(?=w[aoe].(?<!awed)) | (?<=^[br])e(?=[wy]) | (?<=her)e(?=in|aft|at$)   # a-way, be-yond, where-in
  | (?<=^r)e(?=app|asc|ass|ins|ech|uni) | (?<=^d)e(?=it)        # re-appear, de-ity
  | (?<!^pr)i(?=est$|eth$|et|en[ct]) | (?<=...)i(?=ers?$|el$)   # holi-est, qui-et, happi-er
  | [eo]'e | eye | eau | ieu | aa | (?<=p)eo(?=p)              # o'er, eye, beauty, people
  | [aeo]w | [aeou]y | a[iu] | e[aeiu] | ie | o[aeiou] | (?<![qg])u[ei]
  | [aeiouàáâäèéêëìíîïòóôöùúûü]
  | y(?![aeiou]) | (?<=[^aeiou'])y
  | (?<=[dszlv])n(?='t) | (?<=[vs])'(?=n$|ns$) | (?<=w)'(?=rs?$)    # did-n't, heav'n, pow'r
  | (?<=[aeiouy]s)m(?=s?$) | (?<=th)m(?=s?$)        # bapti-sm, rhy-thm
"""
_SYLLABIC_L = r"(?<=[bcdfgkpstxz]l)|(?<=[bcdgt]r)"
_SILENT = rf"""(?x)
    (?<=q)u | (?<=g)u(?=[aeiy])                     # queen, guard
  | (?<=[gq]u)e[sd]?$                               # tongue
  | (?!{_SYLLABIC_L})(?:
        e$ | e'(?:[dsv]|ll|re)(?<![csxzg]e's)(?<![cs]he's)      # love, love's
      | (?<![csxzg])(?<![cs]h)es$                   # loves, but gra-ces
      | (?<=[aeiouy][^aeiouy])e(?=ly$|less|ness|ful|some|ty$(?<=[fn]ety))   # love-ly
      | (?<=[aeiouy][^aeiouyl])e(?=ments?$|side|house|wor[kn]|groom|ward|land|time|m[ae]n$)
      | (?:(?<=[aeiouy][^aeiouy])|(?<=[ru]s))                   # grave-yard, horse-man
        e(?=yard|stone|horse|house|most|teen|boat|bird|town|mate|ship|wife|maid|keeper|shoe|back|(?<=se)m[ae]n$)
      | (?<=[lnrd][csg])e(?=ly$|less|ness|ful|ments?$|forth|hood|back)        # hence-forth
    )
  | (?:(?<=^som)|(?<=^ther)|(?<=^wher)|(?<=^hom)|(?<=^lif)|(?<=^far)|(?<=^fir)|(?<=^lik)|(?<=^her))
    e(?=[^aeiouyrsdv'].|of|in|on|upon|after|at|s[io]|da)     # some-thing, where-in
  | (?:(?<=^for)|(?<=^els))e(?=[fhtgsw]..)          # fore-told
  | (?<=[cg])e(?=o[nu]) | (?<=lu)i(?=a)             # pigeon
"""
_SELDOM_SUNG = rf"""(?x)
    (?<![td])(?!{_SYLLABIC_L})(?<!^nak)(?<!^wick)(?<!^wretch)(?<!^rugg)(?<!^ragg)(?<!^crook)ed$   # bless-ed
  | (?<=[tcsgx])i(?=o[nu]|a[ln]|en[ct]) | (?<=sh)i(?=o)     # na-ti-on
  | (?<=ght)e(?=ous) | (?<=rr)i(?=age)              # righteous, marriage
  | (?:(?<=ll)|(?<=[vn]))i(?=o[nr]|our)             # million, Saviour
  | (?<=^ev)e(?=ry|ning) | (?<=^bus)i(?=ness) | (?<=^isr)a
  | (?<=[aeiou][gn])u(?=a) | (?<=s)u(?=a[ds]) | '
"""
_OFTEN_DROPPED = r"""(?x)
    (?<=v)e(?=n|r) | (?<=w)e(?=[rl]) | (?<=ay)e(?=r) | (?<=^spir)i      # heaven, ever, power, prayer, spirit
  | (?<=[^aeiou])[ie](?=[aou]|e[rsnl]) | (?<=[^aeiou])u(?=[ao])         # glorious, virtuous
  | (?<=..[^aeiou])[aeou](?=[rnl][aeiouy][a-z]*[a-z]|[rnl]y)            # wandering, victory
  | (?<=[aeiouy])ing | (?<=^ris)en
"""
_SUFFIX = r"""(?x)
    (?<!bb|dd|gg|mm|nn|pp|rr|tt) (?<![bcdfgkpt]l)                  # sing-ing, but run-ning
    (?:(?<![ey]th)ings?|ed|(?<![^aiou]m)en|eth|est)$              # brok-en, but horse-men
  | (?:(?<=v)|(?<=th)|(?<=ck))er | n't
"""
_PREFIX = re.compile(
    r"""(?x)
    a(?:b[iorsua](?!ham|aham)|bl[aou]|cc|cq|cr[o]|d[ioamvd](?!m$)|f[afrolie]|g[aorl](?!ny)|h|l[aioum](?!ig?ht$|ost|s$)
        |m[aeio](?!rous)|n[eon](?!th?e[m])|p[ap](?!le)|r[iour](?!ow)|s[hilstcu](?!ing|es)|t[to]|v[aeo]|w[aoh]|nother)
  | be(?![aet]|ing|ll|rr|gg|dd|n[dt]|st$|ck) | bet[wrhio]
  | de(?![aev]|sert|pth|bt|mon|w) | dev[oi](?!l) | dis(?!tan|mal) | div | di[r]ec
  | re(?![ae]|ck|nd|st(?:[eil]|$)|ign|fuge|b?bel|dd|gion|al|v(?:el|eren))
  | con(?!qu|stan|science|flict|cord) | com(?=[pmb])(?!pany|mon) | ex(?!ile|cell) | e[nm](?![dtev]|pty|pire|ber)
  | for(?![tmcwde]) | forever | un(?!der|to|i[ot]) | in(?!to|fan|n|ward|jur|stan|fini|d[ui][sa]) | im(?!ag)
  | pr[eo](?=[cfvpt][aeilor])(?!ph|per|cious|fit|vid[e]nc) | per(?=[fhsc])(?!fect|son)
  | su(?=pp[lor]|rr|cc|bm|bl|bd|pr|st|rv|rp) | o(?=b[et]|pp|ff[e]n)
  | upon | until | within | without | today | tonight | tomorrow | eter | espi | esca | ye[s]$
  | (?:my|thy|him|her|it|your|our|them)sel | mankind | hosan | jeho | creat(?!ur) | perhaps | where[eiov] | there[iob]
    """
)
_STRESS_BEFORE = re.compile(r"(?<=[tscgnl])i(?:on|ou|a[ln]|en[ct])|it(?:y|ies)$|ic(?:al)?s?$|[ie]ous|ia$|jah")


def _stressed(word: str, syllables: Sequence[str]) -> int:
    if len(syllables) > 2 and (ending := _STRESS_BEFORE.search(word, 2)):
        end = 0
        for index, syllable in enumerate(syllables):
            end += len(syllable)
            if end > ending.start():
                return max(0, index - 1)
    return 1 if _PREFIX.match(word) else 0


ENGLISH = Language(
    name="English",
    vowel=_VOWEL,
    stressed=_stressed,
    small_words=word_set(
        """a an the and & or nor but as at by for from in of on to with than that if so is are was were be am has
        had have hath do did doth shall will would should could can may my thy his her its our your their i he she it
        we ye you they him them us tis twas it's i'm i'll i've he's she's we'll there who which when o oh"""
    ),
    telling_words=word_set("thou thee me not all what this love lord one come now down up out go day old away see"),
    telling_spelling=r"th|wh|ing$|ght|sh|[^aeiou]y$",
    silent=_SILENT,
    seldom_sung=_SELDOM_SUNG,
    often_dropped=_OFTEN_DROPPED,
    onset=r"(?<=[^aeiouy])s[tpc]r?|(?<=e)st(?=one)|thr|[cpstw]h|[bcdfgpt]r|[bcfgp]l|[dtzk]l(?=e[sd]?$)"
    r"|[qg]u(?=[aeio])|(?<!c)k|[^kx]",
    suffix=_SUFFIX,
)
