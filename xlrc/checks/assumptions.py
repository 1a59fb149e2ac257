"""The assumptions behind each kind of member's checks, as its Notes sheet and report list them."""

from xlrc.core.text import Text

_NOMINAL_GRADES = Text(
    "A grade stands for its nominal strength, with no increase. Seismic assessments take 294 for "
    "SR24 and 49 more for SD bars: for that, type the strength as a number.",
    "鋼種は規格降伏点として扱い、割増しはしません。耐震診断の値（SR24 は 294、SD は規格値 + 49）を"
    "用いる場合は、降伏強度を数値で入力します。",
)

WALLS = (
    Text(
        "The factor α applies to Hirosawa's shear strength alone. Flexure takes the lesser of two "
        "flexural strengths, and the shear margin the greater.",
        "割増率 α は、広沢式によるせん断の検定だけに用います。"
        "曲げの検定には2つの曲げ強度の小さい方を、せん断余裕度には大きい方を用います。",
    ),
    Text(
        "An opening reduces Hirosawa's strength by r2, with l between the columns' centres. "
        "Flexure assumes that bars around the opening replace those that it cuts. Give several "
        "openings as the one that encloses them.",
        "開口は、柱中心間距離を l として、広沢式を r2 で低減します。曲げ強度は、"
        "開口で切られる縦筋を開口補強筋が補うものとします。複数の開口は、"
        "それらを包絡する1つの開口として入力します。",
    ),
    Text(
        "For a wall with one boundary column, leave bc and dc blank, and give the bars of the "
        "weaker end as at. The strength is then on the safe side. The shear margin is not.",
        "側柱が片側だけの壁は、bc と dc を空欄とし、少ない方の端部筋を at に入力します。"
        "耐力は安全側になりますが、せん断余裕度は安全側になりません。",
    ),
    _NOMINAL_GRADES,
    Text(
        "Shiohara's model is one storey and one bay between strong beams, loaded at its top. "
        "It does not use M/Q, and it overestimates squat walls (hw/lw ≤ 0.5).",
        "塩原式は、上下の梁が十分に強い1層1スパンの壁の頂部載荷を対象とし、M/Qを用いません。"
        "背の低い壁（hw/lw ≤ 0.5）では過大評価となります。",
    ),
    Text(
        "Most slender walls have no stress field with all the steel at yield. They read "
        "\"partial\" and use SHIOHARA_QU_PARTIAL, which is xlrc's extension, not the paper's.",
        "細長い壁の多くは、全鉄筋が降伏する応力場が成立しません。その壁は「一部未降伏」と表示し、"
        "xlrc独自の拡張 SHIOHARA_QU_PARTIAL を用います。",
    ),
    Text(
        "For a wall with no columns, leave bc and dc blank and give the bars of one end as at. "
        "M and M/Q take the storey's larger end moment. N is that of the wall with both columns.",
        "側柱のない壁は bc と dc を空欄とし、片側の端部筋を at に入力します。"
        "M と M/Q は上下端の大きい方の曲げモーメントによります。N は両側柱を含む壁全体の軸力です。",
    ),
)

COLUMNS = (
    Text(
        "The factor α applies to the two checks of shear, and only in the short term. Allowable "
        "bending and axial load are checked only where the moment M is given.",
        "割増率 α は、短期の2つのせん断の検定だけに用います。"
        "曲げと軸力の許容応力度検定は、曲げモーメント M を入力した場合だけ行います。",
    ),
    Text(
        "QA1 and QA2 are allowable values, with only the margin that their allowable stresses "
        "hold. QA2, and a pile's QA1, use the concrete stress for cast-in-place piles. The "
        "hoops count at most 590 N/mm². In the long term the concrete alone carries the shear.",
        "QA1とQA2は許容値で、許容応力度に含まれる以上の余裕はありません。QA2と杭のQA1は場所打ち杭の"
        "許容せん断応力度を用い、帯筋の許容応力度は590 N/mm²を上限とします。"
        "長期のせん断力はコンクリートのみで負担します。",
    ),
    Text(
        "The allowable moment takes the bars as a ring, at 195 N/mm² in the long term (155 under "
        "grade 295). Its allowable stresses are from secondary sources.",
        "許容曲げモーメントは、主筋を円環とみなし、その長期許容応力度を 195 N/mm²"
        "（295級未満は 155）とします。許容応力度は二次資料によります。",
    ),
    _NOMINAL_GRADES,
    Text(
        "Stronger main bars lower the shear margin. The paper uses the mean form for hoops of "
        "grades 685 and 785, and the min form for grade 1275.",
        "主筋の強度上昇は余裕度を下げます。論文は、685・785級の帯筋にmean式、"
        "1275級にmin式を用いています。",
    ),
)

BELTS = (
    Text(
        "The paper proposes two formulas, and both are checked. The column is bent in double "
        "curvature and has no inner ties. The least plies meet both QD and the margin on Qmu, "
        "with a belt ratio within the tests'.",
        "論文の2つの式の両方で検定します。柱は逆対称曲げ、中子筋なしとします。"
        "最少層数は、QD と Qmu に対する余裕度の両方を満たし、"
        "補強筋比が実験の範囲に入る層数です。",
    ),
    Text(
        "Mu is the most that the column can attract, so it counts every bar, with half of them in "
        "tension (xlrc's extension). Their grade is taken at 294 for SR24 or SR235, and at 49 "
        "more for the others. A number is taken as typed, and the hoops stay nominal.",
        "Mu は柱に生じうるせん断力の上限を求めるための値で、全主筋の半分を引張鉄筋とします"
        "（xlrc独自の拡張）。主筋の鋼種は、SR24・SR235 を 294、他を規格値 + 49 とし、"
        "数値はそのまま用います。帯筋は規格値です。",
    ),
    Text(
        "Bond counts no belts, and τbu is yours to find.",
        "付着にベルトの効果は見込まず、τbu は別途求めた値を入力します。",
    ),
    Text(
        "The formulas rest on the paper's eleven columns, all 250 mm square, one of which is "
        "thought to have failed in bond. A full-size column is an extrapolation.",
        "式の根拠は論文の試験体11体（すべて250 mm角、うち1体は付着破壊と推定）です。"
        "実大の柱への適用は外挿となります。",
    ),
    Text(
        "The belt has the modulus and strength of the paper's Table 1. The paper takes the "
        "confined strength fcc from another paper: left blank, it is Fc.",
        "ベルトのヤング係数と破断強度は論文の表1の値です。拘束強度 fcc は論文が他の文献から"
        "引用しており、空欄では Fc とします。",
    ),
)

BEARING = (
    Text(
        "A spiral counts if it is wider than the plate and reaches the depth to reinforce. "
        "Otherwise, or with none, the strength is that of plain concrete.",
        "らせん筋は、巻径が支圧板より大きく、必要深さに届く場合に算入します。"
        "それ以外の場合とらせん筋がない場合は、無補強のコンクリートとして検定します。",
    ),
    Text(
        "The author calls this a basic theory, with few tests behind it. It is for a round "
        "plate centred on a round block. A square plate is taken as a round one of equal "
        "area, in the block's inscribed circle, which is xlrc's extension (provenance X).",
        "著者自身が基礎理論としており、実験による裏付けはわずかです。円形の支承体の中心に円形の"
        "支圧板を置いた場合の式です。正方形の支圧板は、支承体の内接円の中にある面積の等しい円形に"
        "置き換えます（xlrc独自の拡張、X）。",
    ),
    Text(
        "The simple form and the corrected line of the paper's Fig. 4 are used. Its states are: "
        "(a) the cover cracks before the spiral yields; (b) the spiral yields first; (c) the core "
        "stands alone; and that in which the core acts as a larger plate.",
        "簡略式と論文の図4の修正線を用います。限界状態は、(a) らせん筋の降伏前にかぶりが剥落、"
        "(b) 剥落前に降伏、(c) 剥落後のコア、およびコアが支圧板として働く状態の4つです。",
    ),
    Text(
        "The spiral's share varies as 1/ft, so a low tensile strength is not on the safe side.",
        "らせん筋の寄与は 1/ft に比例するため、引張強度を低く見積もっても安全側になりません。",
    ),
)
