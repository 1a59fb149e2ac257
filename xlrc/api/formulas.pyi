# Generated from the catalog by `python -m xlrc.reference`. Do not edit.
# mypy: disable-error-code="overload-overlap"
# ruff: noqa: E501, RUF022
# fmt: off
from typing import overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ['shiohara_qu', 'shiohara_qu_partial', 'hirosawa_qsu', 'wall_mu', 'wall_mu_plastic', 'wall_opening', 'arakawa_mean', 'arakawa_min', 'circ_qsu', 'circ_mu', 'circ_qfu', 'circ_mu_plane', 'circ_qa1', 'circ_qa2', 'pile_fs', 'pile_qa', 'circ_ma', 'belt_stress', 'belt_lambda', 'belt_vu', 'belt_arakawa', 'aij_vu', 'belt_plies', 'column_mu', 'aij_vbu', 'bearing_alpha', 'bearing_strength', 'bearing_plain', 'bearing_pitch', 'bearing_depth', 'spiral_pu', 'spiral_pa']

@overload
def shiohara_qu(lw: float, hw: float, tw: float, fc: float | str, at: float | str, fy: float | str, awv: float | str, fwv: float | str | None, awh: float | str, fwh: float | str | None, n: float | None = 0.0, bc: float | None = 0.0, dc: float | None = 0.0, nu: float | None = 0.7) -> float:
    """Wall strength by plastic theory [kN]. 塑性理論による耐震壁の終局強度

    A wall's strength in shear and flexure together, with its column and web bars at yield.

    The paper is for walls with a minimum of steel, and gives no figure: 0.25 % is practice. It
    does not enforce moment equilibrium. Its struts exist only under the conditions below, which
    most slender walls break. Eq (2) is printed with the wrong area. As printed, eqs (10)' and
    (17)' cancel each other; x4 follows the text, where the edge strut narrows inside the column.
    With columns that is above the printed form: by about 8 % at an axial ratio of 0.2, and by about
    28 % at 0.4.
    It is #NUM! where no stress field exists.

    Args:
        lw: Overall length of the wall [mm]. 壁の全長
        hw: Clear height [mm]. 壁の内のり高さ
        tw: Web thickness [mm]. 壁厚
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        at: Main bars of one boundary column [mm²]. A number, or text such as "12-D16". 側柱1本の主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        awv: All vertical web bars [mm²]. A number, or text such as "12-D16". 壁縦筋の総断面積
        fwv: Yield strength of the vertical web bars [N/mm²]. A number, or text such as "SD390". 壁縦筋の降伏強度
        awh: All horizontal web bars [mm²]. A number, or text such as "12-D16". 壁横筋の総断面積
        fwh: Yield strength of the horizontal web bars [N/mm²]. A number, or text such as "SD390". 壁横筋の降伏強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        bc: Boundary column's width across the wall [mm]. Default 0. 側柱の幅（壁厚方向）
        dc: Boundary column's depth along the wall [mm]. Default 0. 側柱のせい（壁長方向）
        nu: Effectiveness factor of the concrete. Default 0.7. コンクリートの有効強度係数

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Shiohara, 塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度, eq (13). Provenance P: printed in the paper.
    """
@overload
def shiohara_qu(lw: ArrayLike, hw: ArrayLike, tw: ArrayLike, fc: ArrayLike, at: ArrayLike, fy: ArrayLike, awv: ArrayLike, fwv: ArrayLike | None, awh: ArrayLike, fwh: ArrayLike | None, n: ArrayLike | None = 0.0, bc: ArrayLike | None = 0.0, dc: ArrayLike | None = 0.0, nu: ArrayLike | None = 0.7) -> NDArray[np.float64]: ...
@overload
def shiohara_qu_partial(lw: float, hw: float, tw: float, fc: float | str, at: float | str, fy: float | str, awv: float | str, fwv: float | str | None, awh: float | str, fwh: float | str | None, n: float | None = 0.0, bc: float | None = 0.0, dc: float | None = 0.0, nu: float | None = 0.7) -> float:
    """Wall strength with steel below yield allowed [kN]. 鉄筋の未降伏を許す耐震壁の終局強度

    The largest strength of SHIOHARA_QU's stress field when steel may stay below yield.

    The horizontal bars carry a share u of their yield force and the vertical bars a share v, both
    from 0 to 1. The search is good to 0.1 %. The result is never below SHIOHARA_QU, and can be
    above it.

    Args:
        lw: Overall length of the wall [mm]. 壁の全長
        hw: Clear height [mm]. 壁の内のり高さ
        tw: Web thickness [mm]. 壁厚
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        at: Main bars of one boundary column [mm²]. A number, or text such as "12-D16". 側柱1本の主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        awv: All vertical web bars [mm²]. A number, or text such as "12-D16". 壁縦筋の総断面積
        fwv: Yield strength of the vertical web bars [N/mm²]. A number, or text such as "SD390". 壁縦筋の降伏強度
        awh: All horizontal web bars [mm²]. A number, or text such as "12-D16". 壁横筋の総断面積
        fwh: Yield strength of the horizontal web bars [N/mm²]. A number, or text such as "SD390". 壁横筋の降伏強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        bc: Boundary column's width across the wall [mm]. Default 0. 側柱の幅（壁厚方向）
        dc: Boundary column's depth along the wall [mm]. Default 0. 側柱のせい（壁長方向）
        nu: Effectiveness factor of the concrete. Default 0.7. コンクリートの有効強度係数

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Shiohara, 塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度, eq (13). Provenance X: xlrc's own extension, not in the paper.
    """
@overload
def shiohara_qu_partial(lw: ArrayLike, hw: ArrayLike, tw: ArrayLike, fc: ArrayLike, at: ArrayLike, fy: ArrayLike, awv: ArrayLike, fwv: ArrayLike | None, awh: ArrayLike, fwh: ArrayLike | None, n: ArrayLike | None = 0.0, bc: ArrayLike | None = 0.0, dc: ArrayLike | None = 0.0, nu: ArrayLike | None = 0.7) -> NDArray[np.float64]: ...
@overload
def hirosawa_qsu(lw: float, hw: float, tw: float, fc: float | str, at: float | str, awh: float | str, fwh: float | str | None, n: float | None = 0.0, bc: float | None = 0.0, dc: float | None = 0.0, shear_span: float | None = None, form: str | None = 'mean', clamp: bool | None = True) -> float:
    """Wall shear strength by Hirosawa [kN]. 広沢式による耐震壁のせん断終局強度

    A wall's shear strength by Hirosawa's formula, which Shiohara's Table 1 only names.

    Only the mean form has the square root. Table 1 is reproduced with `clamp` FALSE.

    Args:
        lw: Overall length of the wall [mm]. 壁の全長
        hw: Clear height [mm]. 壁の内のり高さ
        tw: Web thickness [mm]. 壁厚
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        at: Main bars of one boundary column [mm²]. A number, or text such as "12-D16". 側柱1本の主筋全断面積
        awh: All horizontal web bars [mm²]. A number, or text such as "12-D16". 壁横筋の総断面積
        fwh: Yield strength of the horizontal web bars [N/mm²]. A number, or text such as "SD390". 壁横筋の降伏強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        bc: Boundary column's width across the wall [mm]. Default 0. 側柱の幅（壁厚方向）
        dc: Boundary column's depth along the wall [mm]. Default 0. 側柱のせい（壁長方向）
        shear_span: Shear span M/Q [mm]. Default hw. せん断スパン M/Q
        form: Mean or min form. "mean" or "min". Default "mean". 式の種類（mean式・min式）
        clamp: Hold the shear span ratio to 1-3. TRUE or FALSE. Default TRUE. せん断スパン比を1～3に制限する

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Shiohara, 塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def hirosawa_qsu(lw: ArrayLike, hw: ArrayLike, tw: ArrayLike, fc: ArrayLike, at: ArrayLike, awh: ArrayLike, fwh: ArrayLike | None, n: ArrayLike | None = 0.0, bc: ArrayLike | None = 0.0, dc: ArrayLike | None = 0.0, shear_span: ArrayLike | None = None, form: ArrayLike | None = 'mean', clamp: ArrayLike | None = True) -> NDArray[np.float64]: ...
@overload
def wall_mu(lw: float, at: float | str, fy: float | str, awv: float | str, fwv: float | str | None, n: float | None = 0.0, dc: float | None = 0.0) -> float:
    """Wall flexural strength, approximate [kN·m]. 耐震壁の曲げ終局強度（略算式）

    A wall's flexural strength by the approximate formula that Shiohara's Table 1 only names.

    Divide by the shear span in metres for the shear at flexural strength. The formula knows neither
    the concrete nor the thickness, so it cannot tell when `n` is too large for the wall, and it is
    too high for a heavily loaded one: take the lesser of this and WALL_MU_PLASTIC.

    Args:
        lw: Overall length of the wall [mm]. 壁の全長
        at: Main bars of one boundary column [mm²]. A number, or text such as "12-D16". 側柱1本の主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        awv: All vertical web bars [mm²]. A number, or text such as "12-D16". 壁縦筋の総断面積
        fwv: Yield strength of the vertical web bars [N/mm²]. A number, or text such as "SD390". 壁縦筋の降伏強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        dc: Boundary column's depth along the wall [mm]. Default 0. 側柱のせい（壁長方向）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Shiohara, 塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def wall_mu(lw: ArrayLike, at: ArrayLike, fy: ArrayLike, awv: ArrayLike, fwv: ArrayLike | None, n: ArrayLike | None = 0.0, dc: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def wall_mu_plastic(lw: float, tw: float, fc: float | str, at: float | str, fy: float | str, awv: float | str, fwv: float | str | None, n: float | None = 0.0, bc: float | None = 0.0, dc: float | None = 0.0) -> float:
    """Wall flexural strength, with its compression zone [kN·m]. 圧縮域を考慮した耐震壁の曲げ終局強度

    A wall's rigid-plastic flexural strength: 0.85·fc over the depth x, and all bars at yield.

    For a strength take the lesser of this and WALL_MU, and for a shear margin the greater.

    Args:
        lw: Overall length of the wall [mm]. 壁の全長
        tw: Web thickness [mm]. 壁厚
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        at: Main bars of one boundary column [mm²]. A number, or text such as "12-D16". 側柱1本の主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        awv: All vertical web bars [mm²]. A number, or text such as "12-D16". 壁縦筋の総断面積
        fwv: Yield strength of the vertical web bars [N/mm²]. A number, or text such as "SD390". 壁縦筋の降伏強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        bc: Boundary column's width across the wall [mm]. Default 0. 側柱の幅（壁厚方向）
        dc: Boundary column's depth along the wall [mm]. Default 0. 側柱のせい（壁長方向）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Shiohara, 塑性理論による1層1スパン鉄筋コンクリート造耐震壁の終局強度. Provenance X: xlrc's own extension, not in the paper.
    """
@overload
def wall_mu_plastic(lw: ArrayLike, tw: ArrayLike, fc: ArrayLike, at: ArrayLike, fy: ArrayLike, awv: ArrayLike, fwv: ArrayLike | None, n: ArrayLike | None = 0.0, bc: ArrayLike | None = 0.0, dc: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def wall_opening(h: float, l: float, h0: float, l0: float) -> float:
    """Strength factor of a wall with an opening [-]. 開口による耐力壁のせん断耐力の低減率

    The factor r2 by which an opening lowers a wall's shear strength, HIROSAWA_QSU.

    Nothing supports applying it to Shiohara's strength. `h` and `l` run between the centres of the
    beams and of the columns: they are not hw and lw.

    Args:
        h: Height between the beams' centres [mm]. 上下の梁の中心間距離
        l: Length between the columns' centres [mm]. 両側の柱の中心間距離
        h0: Height of the opening [mm]. 開口の高さ
        l0: Length of the opening [mm]. 開口の長さ

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    MLIT, 平成19年国土交通省告示第594号. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def wall_opening(h: ArrayLike, l: ArrayLike, h0: ArrayLike, l0: ArrayLike) -> NDArray[np.float64]: ...
@overload
def arakawa_mean(b: float, d: float, at: float | str, fc: float | str, shear_span: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, sigma0: float | None = 0.0) -> float:
    """Shear strength, Arakawa mean [kN]. 荒川mean式によるせん断終局耐力

    A rectangular column's shear strength, by Arakawa's formula for the mean of tests.

    The paper prints the upper limit of 3 on M/Qd. The lower limit of 1 is usual practice.

    Args:
        b: Width of the section [mm]. 柱幅
        d: Effective depth [mm]. 有効せい
        at: Area of the tension bars [mm²]. A number, or text such as "12-D16". 引張鉄筋断面積
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        shear_span: Shear span M/Q [mm]. せん断スパン M/Q
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        sigma0: Axial stress, compression positive [N/mm²]. Default 0. 軸応力度（圧縮を正）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (6). Provenance P: printed in the paper.
    """
@overload
def arakawa_mean(b: ArrayLike, d: ArrayLike, at: ArrayLike, fc: ArrayLike, shear_span: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, sigma0: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def arakawa_min(b: float, d: float, at: float | str, fc: float | str, shear_span: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, sigma0: float | None = 0.0) -> float:
    """Shear strength, Arakawa min [kN]. 荒川min式によるせん断終局耐力

    A rectangular column's shear strength, by the lower form of Arakawa's formula.

    Its limits are those of ARAKAWA_MEAN. Masuo uses it for grade 1275 hoops.

    Args:
        b: Width of the section [mm]. 柱幅
        d: Effective depth [mm]. 有効せい
        at: Area of the tension bars [mm²]. A number, or text such as "12-D16". 引張鉄筋断面積
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        shear_span: Shear span M/Q [mm]. せん断スパン M/Q
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        sigma0: Axial stress, compression positive [N/mm²]. Default 0. 軸応力度（圧縮を正）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (5). Provenance P: printed in the paper.
    """
@overload
def arakawa_min(b: ArrayLike, d: ArrayLike, at: ArrayLike, fc: ArrayLike, shear_span: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, sigma0: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def circ_qsu(dia: float | str, dt: float, ag: float | str, fc: float | str, shear_span: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, n: float | None = 0.0, form: str | None = 'mean') -> float:
    """Shear strength of a circular column or pile [kN]. 円形断面柱・杭のせん断終局耐力

    A circular section's shear strength, by Arakawa's formula on an equivalent rectangle.

    A quarter of the bars are in tension. In the paper's tests, a shear margin CIRC_QSU/CIRC_QFU of
    1 or more gave the flexural strength and a drift capacity of 1/50.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        dt: Cover to the main bars' centre [mm]. 主筋中心かぶり厚さ
        ag: Area of all main bars [mm²]. A number, or text such as "12-D16". 主筋全断面積
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        shear_span: Shear span M/Q [mm]. せん断スパン M/Q
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        form: Mean or min form. "mean" or "min". Default "mean". 式の種類（mean式・min式）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eqs (5), (6). Provenance P: printed in the paper.
    """
@overload
def circ_qsu(dia: ArrayLike, dt: ArrayLike, ag: ArrayLike, fc: ArrayLike, shear_span: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, n: ArrayLike | None = 0.0, form: ArrayLike | None = 'mean') -> NDArray[np.float64]: ...
@overload
def circ_mu(dia: float | str, dt: float, ag: float | str, fy: float | str, fc: float | str, n: float | None = 0.0) -> float:
    """Design flexural strength of a circular section [kN·m]. 円形断面の設計曲げ耐力

    A circular section's flexural strength, by Masuo's design equations.

    The axial load counts up to nco·fc·Ac. Below that Muo governs, and above it Mumax.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        dt: Cover to the main bars' centre [mm]. 主筋中心かぶり厚さ
        ag: Area of all main bars [mm²]. A number, or text such as "12-D16". 主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (3). Provenance P: printed in the paper.
    """
@overload
def circ_mu(dia: ArrayLike, dt: ArrayLike, ag: ArrayLike, fy: ArrayLike, fc: ArrayLike, n: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def circ_qfu(dia: float | str, dt: float, ag: float | str, fy: float | str, fc: float | str, shear_span: float, n: float | None = 0.0) -> float:
    """Shear at flexural strength of a circular section [kN]. 円形断面の設計曲げ耐力時せん断力

    A circular column's shear at flexural strength, Masuo's Qfuo: CIRC_MU over the shear span.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        dt: Cover to the main bars' centre [mm]. 主筋中心かぶり厚さ
        ag: Area of all main bars [mm²]. A number, or text such as "12-D16". 主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        shear_span: Shear span M/Q [mm]. せん断スパン M/Q
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (4). Provenance P: printed in the paper.
    """
@overload
def circ_qfu(dia: ArrayLike, dt: ArrayLike, ag: ArrayLike, fy: ArrayLike, fc: ArrayLike, shear_span: ArrayLike, n: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def circ_mu_plane(dia: float | str, dt: float, ag: float | str, bars: float, fy: float | str, fc: float | str, n: float | None = 0.0) -> float:
    """Flexural strength of a circular section by plane sections [kN·m]. 平面保持仮定による円形断面の曲げ耐力

    A circular section's flexural strength, assuming that plane sections stay plane.

    It takes an edge strain of 0.003, the ACI stress block, and elastic-plastic steel with Es =
    205000 N/mm². Equal round bars stand on a circle, one of them at the extreme compression fibre,
    and the concrete that they displace is deducted. Masuo does not give the material laws behind
    his own plane-section column, Qfu in Table 4, and this function is about 12 % below it.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        dt: Cover to the main bars' centre [mm]. 主筋中心かぶり厚さ
        ag: Area of all main bars [mm²]. A number, or text such as "12-D16". 主筋全断面積
        bars: Number of main bars. 主筋本数
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def circ_mu_plane(dia: ArrayLike, dt: ArrayLike, ag: ArrayLike, bars: ArrayLike, fy: ArrayLike, fc: ArrayLike, n: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def circ_qa1(dia: float | str, fc: float | str, term: str | None = 'short') -> float:
    """Allowable shear of a column, concrete alone [kN]. 柱の許容せん断力（コンクリートのみ）

    A circular column's allowable shear, counting the concrete alone.

    The allowable stress is that of the AIJ standard for RC structures, which the paper prints for
    the short term. The long term is two thirds of it. For a cast-in-place pile use PILE_QA, whose
    stress is at most three quarters of this one.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        term: Short or long term. "short" or "long". Default "short". 短期・長期の別

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (1). Provenance P: printed in the paper.
    """
@overload
def circ_qa1(dia: ArrayLike, fc: ArrayLike, term: ArrayLike | None = 'short') -> NDArray[np.float64]: ...
@overload
def circ_qa2(dia: float | str, dt: float, fc: float | str, aw: float | str, spacing: float | str | None, wft: float | str | None, placing: float | None = 2.0) -> float:
    """Short-term allowable shear, with hoops [kN]. 短期許容せん断力（せん断補強筋を考慮）

    A circular section's short-term allowable shear, counting the concrete and the hoops.

    The concrete takes the stress of PILE_FS. Hoops below 0.1 % lower the result. `wft` is 590 for
    grade 685 and above, so a grade typed there is read as at most 590. The limit of 0.4 % on such
    hoops is for piles, and is second-hand, from the MK785 pile guideline.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        dt: Cover to the main bars' centre [mm]. 主筋中心かぶり厚さ
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        wft: Short-term allowable stress of the hoops [N/mm²]. A number, or text such as "SD295". せん断補強用短期許容応力度
        placing: Placing method: 1 without water or slurry, or with strength proven by test; else 2. Default 2. 打設方法（1: 水・泥水を使わない、または強度試験で確認 2: その他）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (2). Provenance P: printed in the paper.
    """
@overload
def circ_qa2(dia: ArrayLike, dt: ArrayLike, fc: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, wft: ArrayLike | None, placing: ArrayLike | None = 2.0) -> NDArray[np.float64]: ...
@overload
def pile_fs(fc: float | str, placing: float | None = 2.0, term: str | None = 'short') -> float:
    """Allowable shear stress of a cast-in-place pile [N/mm²]. 場所打ち杭のコンクリートの許容せん断応力度

    The allowable shear stress of the concrete in a cast-in-place pile.

    The paper's Table 1 quotes MLIT Notification No. 1113 of 2001, part 8, item 1.

    Args:
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        placing: Placing method: 1 without water or slurry, or with strength proven by test; else 2. Default 2. 打設方法（1: 水・泥水を使わない、または強度試験で確認 2: その他）
        term: Short or long term. "short" or "long". Default "short". 短期・長期の別

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, Table 1. Provenance P: printed in the paper.
    """
@overload
def pile_fs(fc: ArrayLike, placing: ArrayLike | None = 2.0, term: ArrayLike | None = 'short') -> NDArray[np.float64]: ...
@overload
def pile_qa(dia: float | str, fc: float | str, placing: float | None = 2.0, term: str | None = 'short') -> float:
    """Allowable shear of a pile, concrete alone [kN]. 場所打ち杭の許容せん断力（コンクリートのみ）

    A cast-in-place pile's allowable shear, counting the concrete alone.

    It is eq (1) with the stress of PILE_FS, as the MK785 pile guideline has it (seen second-hand).

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        placing: Placing method: 1 without water or slurry, or with strength proven by test; else 2. Default 2. 打設方法（1: 水・泥水を使わない、または強度試験で確認 2: その他）
        term: Short or long term. "short" or "long". Default "short". 短期・長期の別

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Masuo, 円形断面柱の設計耐力とMK685柱実験, eq (1), Table 1. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def pile_qa(dia: ArrayLike, fc: ArrayLike, placing: ArrayLike | None = 2.0, term: ArrayLike | None = 'short') -> NDArray[np.float64]: ...
@overload
def circ_ma(dia: float | str, dt: float, ag: float | str, fy: float | str, fc: float | str, n: float | None = 0.0, term: str | None = 'short', placing: float | None = 0.0, modular: float | None = None) -> float:
    """Allowable moment of a circular column or pile [kN·m]. 円形断面柱・杭の許容曲げモーメント

    A circular section's allowable moment, at which the concrete or a bar reaches its limit.

    The section is cracked and elastic. The bars are a ring, and the concrete that they displace is
    not deducted. Bars up to D25 of SD345 and above may take 215 in the long term: 195 is on the
    safe side. The stresses are second-hand, and min(fc/4.5, 6) and the modular ratios have one
    source each. No published value for a circle was found to compare with. It is #NUM! past pure
    tension or pure compression.

    Args:
        dia: Diameter [mm]. A number, or text such as "φ1000". 直径
        dt: Cover to the main bars' centre [mm]. 主筋中心かぶり厚さ
        ag: Area of all main bars [mm²]. A number, or text such as "12-D16". 主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        term: Short or long term. "short" or "long". Default "short". 短期・長期の別
        placing: Placing method: 0 for a column, or a pile's 1 or 2 as in PILE_FS. Default 0. 打設方法（柱は 0、杭は PILE_FS と同じ 1 または 2）
        modular: Modular ratio: auto is 15 for a pile, and 15, 13, 11 or 9 by fc for a column. Default auto. ヤング係数比（auto は、杭で 15、柱で fc に応じ 15・13・11・9）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Usual practice, 円形断面の許容応力度計算. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def circ_ma(dia: ArrayLike, dt: ArrayLike, ag: ArrayLike, fy: ArrayLike, fc: ArrayLike, n: ArrayLike | None = 0.0, term: ArrayLike | None = 'short', placing: ArrayLike | None = 0.0, modular: ArrayLike | None = None) -> NDArray[np.float64]: ...
@overload
def belt_stress(prestrain: float, e_belt: float | None = 91200.0, f_belt: float | None = 1389.0) -> float:
    """Belt stress at shear strength [N/mm²]. せん断強度時のベルトの応力度

    The stress in a prestressed belt when the column reaches its shear strength.

    At peak load the tested belts had gained about 2000 μ, whatever their prestrain.

    Args:
        prestrain: Initial strain of the belt [μ]. ベルトの初期緊張ひずみ
        e_belt: Young's modulus of the belt [N/mm²]. Default 91200. ベルトのヤング係数
        f_belt: Fracture strength of the belt [N/mm²]. Default 1389. ベルトの破断強度

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Maeda, Yamakawa, Shinjo and Nakada, 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験, eqs (1)-(3). Provenance P: printed in the paper.
    """
@overload
def belt_stress(prestrain: ArrayLike, e_belt: ArrayLike | None = 91200.0, f_belt: ArrayLike | None = 1389.0) -> NDArray[np.float64]: ...
@overload
def belt_lambda(b: float, depth: float, gap: float, free_len: float) -> float:
    """Effectiveness of the belts' truss [-]. ベルトによるトラス機構の有効係数

    The share of the section that the corner angles and belts confine (the paper's Fig. 7).

    Args:
        b: Width of the section [mm]. 柱幅
        depth: Overall depth of the section [mm]. 柱せい
        gap: Gap between corner angles along the column, s' [mm]. コーナーアングル間の隙間 s'
        free_len: Unsupported length of the belt, w' [mm]. ベルトの有効横支持長さ w'

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Maeda, Yamakawa, Shinjo and Nakada, 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験, eq (8). Provenance P: printed in the paper.
    """
@overload
def belt_lambda(b: ArrayLike, depth: ArrayLike, gap: ArrayLike, free_len: ArrayLike) -> NDArray[np.float64]: ...
@overload
def belt_vu(b: float, depth: float, length: float, fc: float | str, be: float, je: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, a_belt: float, s_belt: float | str | None, prestrain: float | None, gap: float | None, free_len: float | None, fcc: float | str | None = None, n: float | None = 0.0, rp: float | None = 0.0, e_belt: float | None = 91200.0, f_belt: float | None = 1389.0) -> float:
    """Shear strength with aramid belts, truss and arch [kN]. 緊張アラミド繊維ベルト補強柱のせん断強度

    The shear strength of a column with aramid belts, by truss and arch action.

    With `a_belt` 0 this is AIJ_VU with no inner ties, as the paper directs. μ, ν and tanθ are
    provenance S. Two readings are ours: ν uses `fc`, not `fcc`, and the arch term stops at 0. The
    paper takes `fcc` from another paper, so here it is an input.

    Args:
        b: Width of the section [mm]. 柱幅
        depth: Overall depth of the section [mm]. 柱せい
        length: Clear height [mm]. 内のり高さ
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        be: Hoop's width between centres [mm]. トラス機構の有効幅（帯筋の芯々）
        je: Hoop's depth between centres [mm]. トラス機構の有効せい（帯筋の芯々）
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        a_belt: Area of one set of belts: every ply, both faces [mm²]. ベルト1組の断面積（両面・全層）
        s_belt: Belt spacing [mm]. A number, or text such as "@130". ベルトの間隔
        prestrain: Initial strain of the belt [μ]. ベルトの初期緊張ひずみ
        gap: Gap between corner angles along the column, s' [mm]. コーナーアングル間の隙間 s'
        free_len: Unsupported length of the belt, w' [mm]. ベルトの有効横支持長さ w'
        fcc: Confined concrete strength [N/mm²]. A number, or text such as "Fc24". Default fc. コンファインドコンクリート強度
        n: Axial load, compression positive; only its sign changes the strength [kN]. Default 0. 軸力（圧縮を正。強度には符号のみ影響）
        rp: Hinge rotation [rad]. Default 0. ヒンジ領域の塑性回転角
        e_belt: Young's modulus of the belt [N/mm²]. Default 91200. ベルトのヤング係数
        f_belt: Fracture strength of the belt [N/mm²]. Default 1389. ベルトの破断強度

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Maeda, Yamakawa, Shinjo and Nakada, 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験, eqs (4)-(6). Provenance P: printed in the paper.
    """
@overload
def belt_vu(b: ArrayLike, depth: ArrayLike, length: ArrayLike, fc: ArrayLike, be: ArrayLike, je: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, a_belt: ArrayLike, s_belt: ArrayLike | None, prestrain: ArrayLike | None, gap: ArrayLike | None, free_len: ArrayLike | None, fcc: ArrayLike | None = None, n: ArrayLike | None = 0.0, rp: ArrayLike | None = 0.0, e_belt: ArrayLike | None = 91200.0, f_belt: ArrayLike | None = 1389.0) -> NDArray[np.float64]: ...
@overload
def belt_arakawa(b: float, d: float, at: float | str, fc: float | str, shear_span: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, a_belt: float, s_belt: float | str | None, prestrain: float | None, sigma0: float | None = 0.0, fcc: float | str | None = None, form: str | None = 'mean', ku: float | None = 0.72, e_belt: float | None = 91200.0, f_belt: float | None = 1389.0) -> float:
    """Shear strength with aramid belts, Arakawa form [kN]. ベルト補強柱のせん断強度（修正荒川式）

    The shear strength of a column with aramid belts, by the modified Arakawa formula.

    α, kp and ku are provenance S. The axial term stands outside the square root. For the limit on
    the belts' spacing, the column's depth is taken as d/0.9.

    Args:
        b: Width of the section [mm]. 柱幅
        d: Effective depth [mm]. 有効せい
        at: Area of the tension bars [mm²]. A number, or text such as "12-D16". 引張鉄筋断面積
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        shear_span: Shear span M/Q [mm]. せん断スパン M/Q
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        a_belt: Area of one set of belts: every ply, both faces [mm²]. ベルト1組の断面積（両面・全層）
        s_belt: Belt spacing [mm]. A number, or text such as "@130". ベルトの間隔
        prestrain: Initial strain of the belt [μ]. ベルトの初期緊張ひずみ
        sigma0: Axial stress, compression positive [N/mm²]. Default 0. 軸応力度（圧縮を正）
        fcc: Confined concrete strength [N/mm²]. A number, or text such as "Fc24". Default fc. コンファインドコンクリート強度
        form: Mean or min form. "mean" or "min". Default "mean". 式の種類（mean式・min式）
        ku: Size factor. Default 0.72. 断面寸法による補正係数
        e_belt: Young's modulus of the belt [N/mm²]. Default 91200. ベルトのヤング係数
        f_belt: Fracture strength of the belt [N/mm²]. Default 1389. ベルトの破断強度

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Maeda, Yamakawa, Shinjo and Nakada, 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験, eq (9). Provenance P: printed in the paper.
    """
@overload
def belt_arakawa(b: ArrayLike, d: ArrayLike, at: ArrayLike, fc: ArrayLike, shear_span: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, a_belt: ArrayLike, s_belt: ArrayLike | None, prestrain: ArrayLike | None, sigma0: ArrayLike | None = 0.0, fcc: ArrayLike | None = None, form: ArrayLike | None = 'mean', ku: ArrayLike | None = 0.72, e_belt: ArrayLike | None = 91200.0, f_belt: ArrayLike | None = 1389.0) -> NDArray[np.float64]: ...
@overload
def aij_vu(b: float, depth: float, length: float, fc: float | str, be: float, je: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, n: float | None = 0.0, rp: float | None = 0.0, ties: float | None = 0.0) -> float:
    """Shear strength without belts, AIJ truss and arch [kN]. 靱性保証型指針式によるせん断強度

    The shear strength of a column with no belts, by the AIJ's 1999 ductility guidelines.

    The paper extends its three limits to belts in eqs (4) to (6), whose numbers they carry here.

    Args:
        b: Width of the section [mm]. 柱幅
        depth: Overall depth of the section [mm]. 柱せい
        length: Clear height [mm]. 内のり高さ
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        be: Hoop's width between centres [mm]. トラス機構の有効幅（帯筋の芯々）
        je: Hoop's depth between centres [mm]. トラス機構の有効せい（帯筋の芯々）
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        n: Axial load, compression positive; only its sign changes the strength [kN]. Default 0. 軸力（圧縮を正。強度には符号のみ影響）
        rp: Hinge rotation [rad]. Default 0. ヒンジ領域の塑性回転角
        ties: Number of inner ties. Default 0. 中子筋の本数

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Maeda, Yamakawa, Shinjo and Nakada, 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def aij_vu(b: ArrayLike, depth: ArrayLike, length: ArrayLike, fc: ArrayLike, be: ArrayLike, je: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, n: ArrayLike | None = 0.0, rp: ArrayLike | None = 0.0, ties: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def belt_plies(v: float, b: float, depth: float, d: float, length: float, at: float | str, fc: float | str, be: float, je: float, aw: float | str, spacing: float | str | None, fwy: float | str | None, s_belt: float | str, prestrain: float, gap: float, free_len: float, n: float | None = 0.0, fcc: float | str | None = None, rp: float | None = 0.0, form: str | None = 'mean', a_ply: float | None = 10.4) -> float:
    """Least number of plies of belt [-]. 必要なベルトの層数

    The fewest plies of belt with which BELT_VU and BELT_ARAKAWA both reach the shear `v`.

    They also bring the belt ratio into range. A ply goes round the column, so it adds 2·a_ply to a
    set. The shear span is half of `length`. It is #NUM! where the concrete crushes first, and it
    does not ask whether no belt would do.

    Args:
        v: Shear strength wanted [kN]. 必要せん断強度
        b: Width of the section [mm]. 柱幅
        depth: Overall depth of the section [mm]. 柱せい
        d: Effective depth [mm]. 有効せい
        length: Clear height [mm]. 内のり高さ
        at: Area of the tension bars [mm²]. A number, or text such as "12-D16". 引張鉄筋断面積
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        be: Hoop's width between centres [mm]. トラス機構の有効幅（帯筋の芯々）
        je: Hoop's depth between centres [mm]. トラス機構の有効せい（帯筋の芯々）
        aw: Area of one set of hoops, all legs [mm²]. A number, or text such as "2-D10@100". せん断補強筋1組の断面積
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        fwy: Yield strength of the hoops [N/mm²]. A number, or text such as "SD390". せん断補強筋の降伏強度
        s_belt: Belt spacing [mm]. A number, or text such as "@130". ベルトの間隔
        prestrain: Initial strain of the belt [μ]. ベルトの初期緊張ひずみ
        gap: Gap between corner angles along the column, s' [mm]. コーナーアングル間の隙間 s'
        free_len: Unsupported length of the belt, w' [mm]. ベルトの有効横支持長さ w'
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）
        fcc: Confined concrete strength [N/mm²]. A number, or text such as "Fc24". Default fc. コンファインドコンクリート強度
        rp: Hinge rotation [rad]. Default 0. ヒンジ領域の塑性回転角
        form: Mean or min form. "mean" or "min". Default "mean". 式の種類（mean式・min式）
        a_ply: Area of one ply on one face [mm²]. Default 10.4. ベルト1層・片面の断面積

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Maeda, Yamakawa, Shinjo and Nakada, 緊張アラミド繊維ベルトで横補強したRC柱の正負繰り返しせん断実験, eqs (4)-(6), (9). Provenance X: xlrc's own extension, not in the paper.
    """
@overload
def belt_plies(v: ArrayLike, b: ArrayLike, depth: ArrayLike, d: ArrayLike, length: ArrayLike, at: ArrayLike, fc: ArrayLike, be: ArrayLike, je: ArrayLike, aw: ArrayLike, spacing: ArrayLike | None, fwy: ArrayLike | None, s_belt: ArrayLike, prestrain: ArrayLike, gap: ArrayLike, free_len: ArrayLike, n: ArrayLike | None = 0.0, fcc: ArrayLike | None = None, rp: ArrayLike | None = 0.0, form: ArrayLike | None = 'mean', a_ply: ArrayLike | None = 10.4) -> NDArray[np.float64]: ...
@overload
def column_mu(b: float, depth: float, at: float | str, ag: float | str, fy: float | str, fc: float | str, n: float | None = 0.0) -> float:
    """Flexural strength of a rectangular column [kN·m]. 長方形断面柱の曲げ終局強度（略算式）

    A rectangular column's flexural strength, by the usual approximate formula.

    It ignores intermediate bars, so it underestimates the shear in a hinging column.

    Args:
        b: Width of the section [mm]. 柱幅
        depth: Overall depth of the section [mm]. 柱せい
        at: Area of the tension bars [mm²]. A number, or text such as "12-D16". 引張鉄筋断面積
        ag: Area of all main bars [mm²]. A number, or text such as "12-D16". 主筋全断面積
        fy: Yield strength of the main bars [N/mm²]. A number, or text such as "SD390". 主筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        n: Axial load, compression positive [kN]. Default 0. 軸力（圧縮を正）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Usual practice, 柱の曲げ終局強度の略算式. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def column_mu(b: ArrayLike, depth: ArrayLike, at: ArrayLike, ag: ArrayLike, fy: ArrayLike, fc: ArrayLike, n: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def aij_vbu(b: float, depth: float, length: float, fc: float | str, be: float, je: float, spacing: float | str, tau_bu: float, perimeter: float | str, n: float | None = 0.0, rp: float | None = 0.0, ties: float | None = 0.0) -> float:
    """Shear at bond splitting [kN]. 付着割裂を考慮したせん断強度

    The shear at which a column's main bars lose their bond by splitting the concrete.

    It has one second-hand source. No sound one was found for `tau_bu`, which is yours to give. A
    bar's perimeter is taken as π times the number of its size. Belts are not counted.

    Args:
        b: Width of the section [mm]. 柱幅
        depth: Overall depth of the section [mm]. 柱せい
        length: Clear height [mm]. 内のり高さ
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        be: Hoop's width between centres [mm]. トラス機構の有効幅（帯筋の芯々）
        je: Hoop's depth between centres [mm]. トラス機構の有効せい（帯筋の芯々）
        spacing: Hoop spacing [mm]. A number, or text such as "2-D10@100". せん断補強筋の間隔
        tau_bu: Bond strength [N/mm²]. 付着信頼強度
        perimeter: Perimeter of the tension bars [mm]. A number, or text such as "4-D25". 引張鉄筋の周長の和
        n: Axial load, compression positive; only its sign changes the strength [kN]. Default 0. 軸力（圧縮を正。強度には符号のみ影響）
        rp: Hinge rotation [rad]. Default 0. ヒンジ領域の塑性回転角
        ties: Number of inner ties. Default 0. 中子筋の本数

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    AIJ, 靱性保証型耐震設計指針. Provenance S: a standard formula, from secondary sources, not checked against the standard.
    """
@overload
def aij_vbu(b: ArrayLike, depth: ArrayLike, length: ArrayLike, fc: ArrayLike, be: ArrayLike, je: ArrayLike, spacing: ArrayLike, tau_bu: ArrayLike, perimeter: ArrayLike, n: ArrayLike | None = 0.0, rp: ArrayLike | None = 0.0, ties: ArrayLike | None = 0.0) -> NDArray[np.float64]: ...
@overload
def bearing_alpha(plate_dia: float | str, block_dia: float | str, spiral_dia: float | str, bar_area: float | str, pitch: float | str | None, fy: float | str | None, ft: float, state: str | None = 'modified', es: float | None = 205000.0, eps_t: float | None = 200.0) -> float:
    """Gain in bearing strength from a spiral [-]. らせん筋による支圧強度の補強効果

    The bearing strength with a spiral over that of plain concrete, by the simple form.

    "theory" is the line A-B-C-D-E of the paper's Fig. 4. "modified" is its corrected line F-C-D-E,
    on which a spiral as small as the plate gains nothing, as the tests showed.
    A basic theory, with few tests behind it.

    Args:
        plate_dia: Diameter of the plate [mm]. A number, or text such as "φ1000". 支圧板の直径
        block_dia: Diameter of the block [mm]. A number, or text such as "φ1000". コンクリートの直径
        spiral_dia: Diameter of the spiral [mm]. A number, or text such as "φ1000". らせん筋の巻径
        bar_area: Area of the spiral's bar, one leg [mm²]. A number, or text such as "D10@50". らせん筋1本の断面積
        pitch: Pitch of the spiral [mm]. A number, or text such as "D10@50". らせん筋のピッチ
        fy: Yield strength of the spiral [N/mm²]. A number, or text such as "SD390". らせん筋の降伏強度
        ft: Tensile strength of the concrete [N/mm²]. コンクリート引張強度
        state: Limit state. "modified", "theory", "a", "b", "c" or "plug". Default "modified". 限界状態
        es: Young's modulus of the spiral [N/mm²]. Default 205000. らせん筋のヤング係数
        eps_t: Ultimate tensile strain of the concrete [μ]. Default 200. コンクリートの引張終局ひずみ

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, eqs (18)-(21). Provenance P: printed in the paper.
    """
@overload
def bearing_alpha(plate_dia: ArrayLike, block_dia: ArrayLike, spiral_dia: ArrayLike, bar_area: ArrayLike, pitch: ArrayLike | None, fy: ArrayLike | None, ft: ArrayLike, state: ArrayLike | None = 'modified', es: ArrayLike | None = 205000.0, eps_t: ArrayLike | None = 200.0) -> NDArray[np.float64]: ...
@overload
def bearing_strength(plate_dia: float | str, block_dia: float | str, spiral_dia: float | str, bar_area: float | str, pitch: float | str | None, fy: float | str | None, fc: float | str, ft: float, state: str | None = 'modified', form: str | None = 'simple', es: float | None = 205000.0, eps_t: float | None = 200.0, m2: float | None = None) -> float:
    """Bearing strength with a spiral [N/mm²]. らせん筋で補強した支圧強度

    The stress under the plate at failure. The states are those of BEARING_ALPHA.

    The paper gives "plug" in the simple form only. In the exact form it is provenance X.
    A basic theory, with few tests behind it.

    Args:
        plate_dia: Diameter of the plate [mm]. A number, or text such as "φ1000". 支圧板の直径
        block_dia: Diameter of the block [mm]. A number, or text such as "φ1000". コンクリートの直径
        spiral_dia: Diameter of the spiral [mm]. A number, or text such as "φ1000". らせん筋の巻径
        bar_area: Area of the spiral's bar, one leg [mm²]. A number, or text such as "D10@50". らせん筋1本の断面積
        pitch: Pitch of the spiral [mm]. A number, or text such as "D10@50". らせん筋のピッチ
        fy: Yield strength of the spiral [N/mm²]. A number, or text such as "SD390". らせん筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        ft: Tensile strength of the concrete [N/mm²]. コンクリート引張強度
        state: Limit state. "modified", "theory", "a", "b", "c" or "plug". Default "modified". 限界状態
        form: Simple or exact form. "simple" or "exact". Default "simple". 簡略式・厳密式の別
        es: Young's modulus of the spiral [N/mm²]. Default 205000. らせん筋のヤング係数
        eps_t: Ultimate tensile strain of the concrete [μ]. Default 200. コンクリートの引張終局ひずみ
        m2: Slope factor of Mohr's envelope, in the exact form. Default fc/ft. モール包絡線の勾配に関する係数（厳密式）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, eqs (12)-(14). Provenance P: printed in the paper.
    """
@overload
def bearing_strength(plate_dia: ArrayLike, block_dia: ArrayLike, spiral_dia: ArrayLike, bar_area: ArrayLike, pitch: ArrayLike | None, fy: ArrayLike | None, fc: ArrayLike, ft: ArrayLike, state: ArrayLike | None = 'modified', form: ArrayLike | None = 'simple', es: ArrayLike | None = 205000.0, eps_t: ArrayLike | None = 200.0, m2: ArrayLike | None = None) -> NDArray[np.float64]: ...
@overload
def bearing_plain(plate_dia: float | str, block_dia: float | str, fc: float | str, ft: float, form: str | None = 'simple', m2: float | None = None) -> float:
    """Bearing strength of plain concrete [N/mm²]. 無補強コンクリートの支圧強度

    The bearing strength of concrete with no spiral, as the stress under the plate.

    The paper sets no limit on block over plate. Past its example's 8/3 is out of range.
    A basic theory, with few tests behind it.

    Args:
        plate_dia: Diameter of the plate [mm]. A number, or text such as "φ1000". 支圧板の直径
        block_dia: Diameter of the block [mm]. A number, or text such as "φ1000". コンクリートの直径
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        ft: Tensile strength of the concrete [N/mm²]. コンクリート引張強度
        form: Simple or exact form. "simple" or "exact". Default "simple". 簡略式・厳密式の別
        m2: Slope factor of Mohr's envelope, in the exact form. Default fc/ft. モール包絡線の勾配に関する係数（厳密式）

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, eq (15). Provenance P: printed in the paper.
    """
@overload
def bearing_plain(plate_dia: ArrayLike, block_dia: ArrayLike, fc: ArrayLike, ft: ArrayLike, form: ArrayLike | None = 'simple', m2: ArrayLike | None = None) -> NDArray[np.float64]: ...
@overload
def bearing_pitch(p: float, plate_dia: float | str, block_dia: float | str, spiral_dia: float | str, bar_area: float | str, fy: float | str, fc: float | str, ft: float) -> float:
    """Widest pitch of a spiral that carries a load [mm]. 支圧力に耐えるらせん筋の最大ピッチ

    The widest pitch of spiral that carries a load, in whole millimetres.

    It solves BEARING_STRENGTH, with its defaults, for the pitch. The pitch leaves three turns in
    the depth to reinforce. It is #NUM! where none will do.
    A basic theory, with few tests behind it.

    Args:
        p: Load on the plate [kN]. 支圧力
        plate_dia: Diameter of the plate [mm]. A number, or text such as "φ1000". 支圧板の直径
        block_dia: Diameter of the block [mm]. A number, or text such as "φ1000". コンクリートの直径
        spiral_dia: Diameter of the spiral [mm]. A number, or text such as "φ1000". らせん筋の巻径
        bar_area: Area of the spiral's bar [mm²]. A number, or text such as "D10". らせん筋1本の断面積
        fy: Yield strength of the spiral [N/mm²]. A number, or text such as "SD390". らせん筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        ft: Tensile strength of the concrete [N/mm²]. コンクリート引張強度

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, eqs (12)-(14), (21). Provenance X: xlrc's own extension, not in the paper.
    """
@overload
def bearing_pitch(p: ArrayLike, plate_dia: ArrayLike, block_dia: ArrayLike, spiral_dia: ArrayLike, bar_area: ArrayLike, fy: ArrayLike, fc: ArrayLike, ft: ArrayLike) -> NDArray[np.float64]: ...
@overload
def bearing_depth(plate_dia: float | str) -> float:
    """Depth to reinforce under the plate [mm]. らせん筋の配置範囲

    The depth that a spiral must reach: that of the cone under the plate. More gained nothing.
    A basic theory, with few tests behind it.

    Args:
        plate_dia: Diameter of the plate [mm]. A number, or text such as "φ1000". 支圧板の直径

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, Fig. 3. Provenance P: printed in the paper.
    """
@overload
def bearing_depth(plate_dia: ArrayLike) -> NDArray[np.float64]: ...
@overload
def spiral_pu(spiral_dia: float | str, bar_area: float | str, pitch: float | str | None, fy: float | str | None, fc: float | str, ft: float) -> float:
    """Ultimate load of a spiral column [kN]. らせん鉄筋柱の破壊荷重

    A spiral column's ultimate axial load, counting no longitudinal bars.

    It is state (c) of the bearing theory, with the plate as large as the spiral.
    A basic theory, with few tests behind it. The spiral term of eq (17) is about twice the code's, eq (16).

    Args:
        spiral_dia: Diameter of the spiral [mm]. A number, or text such as "φ1000". らせん筋の巻径
        bar_area: Area of the spiral's bar, one leg [mm²]. A number, or text such as "D10@50". らせん筋1本の断面積
        pitch: Pitch of the spiral [mm]. A number, or text such as "D10@50". らせん筋のピッチ
        fy: Yield strength of the spiral [N/mm²]. A number, or text such as "SD390". らせん筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度
        ft: Tensile strength of the concrete [N/mm²]. コンクリート引張強度

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, eq (17). Provenance P: printed in the paper.
    """
@overload
def spiral_pu(spiral_dia: ArrayLike, bar_area: ArrayLike, pitch: ArrayLike | None, fy: ArrayLike | None, fc: ArrayLike, ft: ArrayLike) -> NDArray[np.float64]: ...
@overload
def spiral_pa(spiral_dia: float | str, bar_area: float | str, pitch: float | str | None, fy: float | str | None, fc: float | str) -> float:
    """Allowable load of a spiral column [kN]. らせん鉄筋柱の許容軸方向荷重

    A spiral column's allowable axial load, counting no longitudinal bars.

    It is the JSCE formula for short columns, as the paper quotes it.

    Args:
        spiral_dia: Diameter of the spiral [mm]. A number, or text such as "φ1000". らせん筋の巻径
        bar_area: Area of the spiral's bar, one leg [mm²]. A number, or text such as "D10@50". らせん筋1本の断面積
        pitch: Pitch of the spiral [mm]. A number, or text such as "D10@50". らせん筋のピッチ
        fy: Yield strength of the spiral [N/mm²]. A number, or text such as "SD390". らせん筋の降伏強度
        fc: Concrete strength [N/mm²]. A number, or text such as "Fc24". コンクリート圧縮強度

    Arrays broadcast. Bad input raises InputError; doubtful input warns with XlrcWarning.

    Fujii, 支圧強度に対する補強効果の理論的考察, eq (16). Provenance P: printed in the paper.
    """
@overload
def spiral_pa(spiral_dia: ArrayLike, bar_area: ArrayLike, pitch: ArrayLike | None, fy: ArrayLike | None, fc: ArrayLike) -> NDArray[np.float64]: ...
