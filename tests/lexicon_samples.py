"""One small clean file of each format, for the tests to spoil."""

SAMPLES = {
    "words": "ab-nor-mal\nca-fé\ncat\nice cream\no'clock\nna-ïve\n",
    "syllables": "abnormal\tab-nor-mal\ncafé\tca-fé\ncat\tcat\nice cream\tice cream\n",
    "pronunciations": "city\tS IH1 . T IY0\ncafé\tK AE0 . F EY1\ncat\tK AE1 T\nup\tAH1 P\n",
    "mfa": "city\t1.0\ts I t i\ncafé\t0.5\tk { f eI\ncat\t1.0\tk_h { t\nup\t0.25\tV p\n",
    "kaldi": "city s I t i\ncafé k { f eI\ncat k_h { t\nup V p\n",
    "cmudict": "city S IH1 T IY0\ncafé K AE0 F EY1\ncafé(2) K AH0 F EY1\nup AH1 P\n",
    "phonemes": "S IH1 . T IY0\nK AE0 . F EY1\nK AE1 T\n",
    "nettalk": "abbey\t@b-i-\t1<>0<\t0\ncafé\tk@fe\t>0>1\t0\nexam\tI#@m\t0<1<\t0\n",
    "festival": '("city" n (((s ih) 1) ((t iy) 0)))\n("café" nil (((k ae) 0) ((f ey) 1)))\n',
    "conll": "c\t0\ni\t0\nt\t1\ny\t0\n\nc\t0\na\t1\nf\t0\né\t0\n\nu\t0\np\t0\n",
    "csv": "word,syllables,phonemes,weight\ncity,cit-y,S IH1 . T IY0,0.5\n"
    "café,ca-fé,K AE0 . F EY1,12\ncat,cat,K AE1 T,3\n",
}

# These formats are written by programs, and take no titles, quotes or other delimiters.
STRICT_SAMPLES = {
    "isle": "city(nn) # s ˈɪ . t i #\nice_cap() # ˈɑɪ s # k ˌæ p #\nup(in,rb) # ˈʌ p #\n",
    "htk": "CITY [CITY] s ih t iy sp\n\\'EM [] 0.5 ah m\ncaf\\303\\251 [café] k ae f ey\n",
    "tex": "% mine\n\\hyphenation{ab-nor-mal ca-fé\n  cat}\n",
    "trennmuster": "Anteil;An<teil\nDecke;-2-;De{ck/k-k}e;De-cke\nStaubecken;Stau[=b/b=]e-cken\n",
    "ipa-dict": "the\t/ðə/, /ði/\ncity\t/ˈsɪti/\njay\t/d\u200dʒe\u200dɪ/\n",
    "wiktionary": '{"word": "city", "pos": "noun", "sounds": [{"ipa": "/ˈsɪ.ti/"}]}\n'
    '{"word": "café", "hyphenations": [{"parts": ["ca", "fé"]}], "hyphenation": ["ca‧fé"]}\n',
}
