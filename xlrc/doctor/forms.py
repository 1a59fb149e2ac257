"""The doctor's trials in Excel of the add-in, the embedded LAMBDAs and the portable formulas."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from xlrc.cells import FUNCTIONS
from xlrc.core.text import Text
from xlrc.doctor import ADD_IN, EMBEDDED, PORTABLE
from xlrc.doctor.typed import typed_diagnoses, typed_value
from xlrc.doctor.workbooks import (
    TEMPLATE,
    opened,
    saved_call,
    selfcheck_diagnosis,
    template_diagnosis,
)
from xlrc.excel.diagnosis import Diagnosis, fail, ok
from xlrc.portable import make_portable
from xlrc.templates import shipped

# These formulas tell Excel's age. Each gives 3 only in Excel of that year or later.
_OF_2013 = 'NUMBERVALUE("3")'
_OF_2024 = "REDUCE(0,VSTACK(1,2),LAMBDA(total,each,total+each))"

_CALL = "PILE_FS", 24.0
_BY_THE_ADD_IN = FUNCTIONS[_CALL[0]](_CALL[1])
_BY_THE_LAMBDA = -1.0  # what the trial's own LAMBDA gives, and the add-in never does
_CHANGE_SOURCE = Text(
    "In each workbook, choose Data > Edit Links (Workbook Links) > Change Source, and your "
    "xlrc.xlam. Or use 'xlrc new DIR --embedded'. Please tell xlrc's maintainers.",
    "各ブックで、データ > リンクの編集（ブックのリンク）> リンク元の変更 から xlrc.xlam を選んで"
    "ください。xlrc new DIR --embedded のブックも使えます。xlrcの開発者にもお知らせください。",
)
_LINK_THEM = Text(
    "Workbooks from xlrc 0.1.0 are saved so. 'xlrc addin link OLD -o NEW' mends them.",
    "xlrc 0.1.0 のブックがこの形式です。xlrc addin link 元のブック -o 新しいブック で直せます。",
)


def try_addin(excel: Any, folder: Path, addin: Path) -> Iterator[Diagnosis]:
    yield _start_up_diagnosis(excel, addin)
    _load(excel, addin)
    diagnoses = list(typed_diagnoses(excel))
    yield from diagnoses
    if any(diagnosis.failed for diagnosis in diagnoses):
        return
    linked = _linked_diagnosis(excel, folder)
    yield linked
    yield _bare_diagnosis(excel, folder)
    if typed_value(excel, _OF_2013) != 3:
        yield _too_old(ADD_IN, "2013")
    elif not linked.failed:
        yield selfcheck_diagnosis(excel, ADD_IN, shipped.folder() / shipped.SELFCHECK, folder)
        yield template_diagnosis(excel, ADD_IN, shipped.folder() / TEMPLATE, folder)


def try_embedded(excel: Any, folder: Path, addin: Path | None) -> Iterator[Diagnosis]:
    """Check in Excel that workbooks which carry xlrc's functions as LAMBDAs calculate correctly."""
    if typed_value(excel, _OF_2024) != 3:
        yield _too_old(EMBEDDED, "365 / 2024")
        return
    books = shipped.folder() / shipped.EMBEDDED
    yield selfcheck_diagnosis(excel, EMBEDDED, books / shipped.SELFCHECK, folder)
    yield template_diagnosis(excel, EMBEDDED, books / TEMPLATE, folder)
    yield _largest_name_diagnosis(excel, books / shipped.BLANK, folder)
    if addin:
        _load(excel, addin)  # last, so that it cannot answer for the LAMBDAs above
        yield _beside_the_add_in_diagnosis(excel, folder)


def try_portable(excel: Any, folder: Path) -> Iterator[Diagnosis]:
    if typed_value(excel, _OF_2013) != 3:
        yield _too_old(PORTABLE, "2013")
        return
    for name, judge in ((shipped.SELFCHECK, selfcheck_diagnosis), (TEMPLATE, template_diagnosis)):
        make_portable(shipped.folder() / name, folder / name)
        yield judge(excel, PORTABLE, folder / name, folder)


def _load(excel: Any, addin: Path) -> None:
    """Open the add-in, since an Excel that a program starts does not open its XLSTART folder."""
    excel.Workbooks.Open(str(addin.resolve()))


def _too_old(form: Text, needed: str) -> Diagnosis:
    words = Text(
        f"The {form.en} workbooks need Excel {needed} or later, and this one is older",
        f"{form.ja}のブックには Excel {needed} 以降が必要ですが、このExcelはそれより古い版です",
    )
    return Diagnosis("skip", words).briefly(f"{form.en} workbooks: this Excel is too old")


def _start_up_diagnosis(excel: Any, addin: Path) -> Diagnosis:
    folder, version = Path(excel.StartupPath), excel.Version
    if folder.resolve() == addin.resolve().parent:
        return ok(
            f"Excel {version} opens that folder when it starts",
            f"Excel {version} は、起動時にアドインのフォルダーを開きます",
        )
    command = f'xlrc addin build -o "{folder / "xlrc.xlam"}"'
    return fail(
        f"Excel {version} opens {folder} when it starts, and the add-in is not there",
        f"Excel {version} が起動時に開く {folder} に、アドインがありません",
        Text(
            f"Run: {command}, and give that file to 'xlrc doctor --addin'.",
            f"{command} を実行し、そのファイルを xlrc doctor --addin で確認してください。",
        ),
    )


def _linked_diagnosis(excel: Any, folder: Path) -> Diagnosis:
    if saved_call(excel, folder, _CALL, link=True) == _BY_THE_ADD_IN:
        return ok(
            "A call saved with a link to the add-in, as in the templates, reaches it",
            "テンプレートと同じく、アドインへのリンク付きで保存した数式は計算できます",
        ).briefly("call saved as [1]!NAME: binds")
    return fail(
        "Typed formulas work, but a call saved with a link to the add-in does not reach it",
        "入力した数式は計算できますが、アドインへのリンク付きで保存した数式は計算できません",
        _CHANGE_SOURCE,
    ).briefly("call saved as [1]!NAME: does not bind")


def _bare_diagnosis(excel: Any, folder: Path) -> Diagnosis:
    """Check that Excel finds an add-in function in a workbook saved with no link to the add-in."""
    if saved_call(excel, folder, _CALL) == _BY_THE_ADD_IN:
        return ok(
            "A call saved with no link reaches the add-in",
            "リンクなしで保存した数式は計算できます",
        ).briefly("call saved as NAME: binds")
    words = Text(
        "A call saved with no link does not reach the add-in",
        "リンクなしで保存した数式は計算できません",
    )
    return Diagnosis("note", words, _LINK_THEM).briefly("call saved as NAME: does not bind")


def _beside_the_add_in_diagnosis(excel: Any, folder: Path) -> Diagnosis:
    answer = saved_call(excel, folder, _CALL, own=f"_xlfn.LAMBDA(_xlpm.fc,{_BY_THE_LAMBDA})")
    if answer == _BY_THE_LAMBDA:
        return ok(
            "With the add-in loaded, an embedded workbook still uses its own functions",
            "アドインがあっても、埋め込み版はブック自身の関数を使います",
        ).briefly("LAMBDA beside the add-in: the LAMBDA answers")
    if answer == _BY_THE_ADD_IN:
        words = Text(
            "With the add-in loaded, an embedded workbook uses the add-in's functions",
            "アドインがあると、埋め込み版はアドインの関数を使います",
        )
        advice = Text("Keep the two at one version.", "両方のバージョンをそろえてください。")
        return Diagnosis("note", words, advice, "LAMBDA beside the add-in: the add-in answers")
    return fail(
        "With the add-in loaded, an embedded workbook's functions do not work",
        "アドインがあると、埋め込み版の関数を計算できません",
        Text(
            "On this PC, use either the add-in or embedded workbooks.",
            "このPCでは、アドインと埋め込み版のどちらか一方だけを使ってください。",
        ),
    ).briefly("LAMBDA beside the add-in: neither answers")


def _largest_name_diagnosis(excel: Any, blank: Path, folder: Path) -> Diagnosis:
    """Check that Excel can run the largest LAMBDA, XLRC_NOTE, which no shipped workbook calls."""
    with opened(excel, blank, folder) as sheet:
        start = time.perf_counter()
        sheet.Range("A3").Formula = '=XLRC_NOTE("PILE_FS",-24)'
        excel.Calculate()
        note, seconds = sheet.Range("A3").Value2, time.perf_counter() - start
    if note == FUNCTIONS["XLRC_NOTE"]("PILE_FS", -24.0):
        return ok(
            f"XLRC_NOTE, typed into an embedded workbook, answers in {seconds:.1f} s",
            f"埋め込み版に入力した XLRC_NOTE は、{seconds:.1f} 秒で計算できます",
        ).briefly(f"embedded XLRC_NOTE, typed: {seconds:.1f} s")
    return fail(
        f"XLRC_NOTE, typed into an embedded workbook, gives {note!r}",
        f"埋め込み版に入力した XLRC_NOTE の結果が {note!r} になります",
        Text(
            "Type a function's own name instead, as in XLRC_NOTE.PILE_FS(24).",
            "XLRC_NOTE.PILE_FS(24) のように、関数ごとの名前を入力してください。",
        ),
    ).briefly("embedded XLRC_NOTE, typed: wrong")
