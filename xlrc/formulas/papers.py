"""The citations of the four papers, and of the other sources whose formulas are used with them.

None of our copies of the papers shows its journal or year.
"""

from xlrc.core.formula import Paper
from xlrc.core.text import Text

SHIOHARA = Paper(
    "walls",
    Text("Shiohara", "塩原"),
    "Shiohara",
    "塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度",
    Text("paper [174]", "論文番号 [174]"),
)
_SERIES = "SABTEC高強度せん断補強筋を用いた円形断面柱"
MASUO = Paper(
    "columns",
    Text("Masuo", "益尾"),
    "Masuo",
    "円形断面柱の設計耐力とMK685柱実験",
    Text(f"part 1 of the series {_SERIES}", f"連載 {_SERIES} 第1回"),
)
MAEDA = Paper(
    "belts",
    Text("Maeda et al.", "前田ほか"),
    "Maeda, Yamakawa, Shinjo and Nakada",
    "緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験",
)
FUJII = Paper(
    "bearing",
    Text("Fujii", "藤井"),
    "Fujii",
    "支圧強度に対する補強効果の理論的考察",
    Text("paper V-26", "講演番号 V-26"),
)
FOUR_PAPERS = SHIOHARA, MASUO, MAEDA, FUJII

# These were seen only second-hand, in other people's programs.
_MLIT, _AIJ = Text("MLIT", "国土交通省"), Text("AIJ", "日本建築学会")
NOTIFICATION_594 = Paper("walls", _MLIT, "MLIT", "平成19年国土交通省告示第594号")
APPROXIMATE = Paper(
    "belts", Text("Usual practice", "慣用式"), "Usual practice", "柱の曲げ終局強度の略算式"
)
AIJ_DUCTILITY = Paper("belts", _AIJ, "AIJ", "靱性保証型耐震設計指針", Text("1999", "1999年"))
ALLOWABLE_STRESS = Paper(
    "columns", Text("Usual practice", "慣用式"), "Usual practice", "円形断面の許容応力度計算"
)
