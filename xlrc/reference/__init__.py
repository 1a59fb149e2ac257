"""What is generated from the catalog: the reference pages and the Python API's type stub."""

from xlrc.core.text import Text

TOPICS = {
    "walls": Text("Walls", "耐震壁"),
    "columns": Text("Columns and piles", "柱・杭"),
    "belts": Text("Aramid belts", "アラミド繊維ベルト補強"),
    "bearing": Text("Bearing", "支圧"),
    "bars": Text("Bars", "鉄筋"),
    "tools": Text("Functions about functions", "補助関数"),
}
