"""The commonest words of some languages, as `folded` spells them."""

_LISTS = {
    "English": """the and of to is i you my your with that for he she it we his her not be are was will all on but
        when thy thee thou from this have they our me at as no shall a in now there o lord god him us who
        them their by so if or what has had may let one love like up down out do""",
    "German": """der die das und ist ich du nicht ein eine mit den dem zu auf mein dein sie es wir im mir dir mich dich
        von wie sich er auch doch noch nur aus uns für wenn dass hat sind ihr bin des in so""",
    "French": """le la les et de des du un une je tu il elle nous vous est dans que qui pour pas mon ma mes ton sur au
        aux ne ce son sa ses moi toi plus tout en à""",
    "Italian": """il lo la gli le di del che non un una è e io mi ti si per con mio mia tu più ma nel sei al da della
        ed se in cor""",
    "Spanish": "el la los las de del y que en un una es yo mi tu por con no se su al para me te lo como más",
    "Portuguese": "o os as de do da e que em um uma é eu não meu minha com para no na se ao teu",
    "Dutch": """de het een en van ik je is dat niet op te met zijn wij hij voor mijn ons zo als aan er maar uit door
        uw gij nu in die""",
    "Scandinavian": """och og jag jeg är er det den att som en ett på till til av med för inte ikke du han
        hon hun vi min din så har mig dig nu i""",
    "Latin": """et in est non ad cum qui quae nobis deus deo dominus domine te tu nos sunt ut ex pro gloria sanctus
        nunc tibi natus ave mea meum""",
    "Finnish": "ja on ei se kun niin mun sun minä sinä oi nyt jo vain kuin oli me hän mä",
    "Latvian": "un ir es tu man tev kas ar uz pa no par jau bet lai ko kā tā to nu vai kur mēs ne",
    "Polish": "i w nie na się z do że to jest jak o a co tak mi już po ja ty",
    "Czech": "a se na v je to že já ty mi si jsem do ne za má můj když",
    "Welsh": "y yr yn a ac i o ar ei fy mae mi yw am dy ni gan wrth sydd",
    "Gaelic": "agus an na is ar mo go gu tá tha mé mi air ag do le sa bhí",
}
COMMON_WORDS = {name: frozenset(words.split()) for name, words in _LISTS.items()}
