//! PDF with a page for each scene. Its text can be searched and copied, and the pages share one
//! subset of each font.

use std::collections::BTreeMap;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use subsetter::GlyphRemapper;

use crate::color::Color;
use crate::scene::{Family, Glyph, Scene, Segment, Shape, Text};
use crate::{Error, Format};

/// Readers refuse pages with a longer side.
const LONGEST_SIDE: f64 = 14_400.0;
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The glyphs of one font that are in use, by their new numbers.
#[derive(Default)]
struct Subset {
    remapper: GlyphRemapper,
    used: BTreeMap<u16, (char, Glyph)>,
}

type Subsets = BTreeMap<Family, Subset>;

pub fn write(scenes: Vec<Scene>, title: &str) -> Result<Vec<u8>, Error> {
    let mut pdf = Pdf::new();
    let mut next = Ref::new(1);
    let [catalog, tree, info, resources] = [(); 4].map(|()| next.bump());
    let mut subsets = Subsets::new();
    let mut pages = Vec::new();
    for scene in scenes {
        let scene = scene.fitted(crate::scene::size(LONGEST_SIDE, LONGEST_SIDE));
        let (page, stream) = (next.bump(), next.bump());
        let bounds = Rect::new(0.0, 0.0, scene.size.width as f32, scene.size.height as f32);
        let mut writer = pdf.page(page);
        writer.parent(tree).media_box(bounds).contents(stream).pair(Name(b"Resources"), resources);
        writer.finish();
        pdf.stream(stream, &deflate(&content(&scene, &mut subsets))).filter(Filter::FlateDecode);
        pages.push(page);
    }
    let mut fonts = Vec::new();
    for (&family, subset) in &subsets {
        fonts.push((font_name(family), embed(&mut pdf, &mut next, family, subset)?));
    }
    pdf.indirect(resources).dict().insert(Name(b"Font")).dict().pairs(fonts);
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.document_info(info).title(TextStr(title)).creator(TextStr("Raga"));
    Ok(pdf.finish())
}

fn deflate(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}

/// The six capitals mark a subset.
fn font_name(family: Family) -> Name<'static> {
    Name(match family {
        Family::Sans => b"RAGAAA+DejaVuSans",
        Family::Bold => b"RAGAAB+DejaVuSans-Bold",
        Family::Serif => b"RAGAAC+DejaVuSerif",
        Family::Mono => b"RAGAAD+DejaVuSansMono",
    })
}

fn channels(color: Color) -> [f32; 3] {
    let [_, red, green, blue] = color.rgb().to_be_bytes();
    [red, green, blue].map(|channel| rounded(f64::from(channel) / 255.0))
}

fn rounded(number: f64) -> f32 {
    ((number * 1000.0).round() / 1000.0) as f32
}

fn content(scene: &Scene, subsets: &mut Subsets) -> Vec<u8> {
    let mut content = Content::new();
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, scene.size.height as f32]);
    for part in &scene.parts {
        part.shapes.iter().for_each(|shape| draw_shape(&mut content, shape));
        part.texts.iter().for_each(|text| draw_text(&mut content, text, subsets));
    }
    content.finish()
}

fn draw_shape(content: &mut Content, shape: &Shape) {
    if let Some([red, green, blue]) = shape.fill.map(channels) {
        content.set_fill_rgb(red, green, blue);
    }
    if let Some(pen) = shape.pen {
        let [red, green, blue] = channels(pen.color);
        content.set_stroke_rgb(red, green, blue).set_line_width(rounded(pen.width));
        content.set_dash_pattern(pen.dash.into_iter().flatten().map(rounded), 0.0);
    }
    for segment in shape.outline.segments() {
        match segment {
            Segment::Move(to) => content.move_to(rounded(to.x), rounded(to.y)),
            Segment::Line(to) => content.line_to(rounded(to.x), rounded(to.y)),
            Segment::Cubic(a, b, to) => {
                let [x1, y1, x2, y2, x, y] = [a.x, a.y, b.x, b.y, to.x, to.y].map(rounded);
                content.cubic_to(x1, y1, x2, y2, x, y)
            }
            Segment::Close => content.close_path(),
        };
    }
    match (shape.fill, shape.pen) {
        (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
        (Some(_), None) => content.fill_nonzero(),
        (None, _) => content.stroke(),
    };
}

fn draw_text(content: &mut Content, text: &Text, subsets: &mut Subsets) {
    let [red, green, blue] = channels(text.color);
    let start = [1.0, 0.0, 0.0, -1.0, rounded(text.bounds().min.x), rounded(text.at.y)];
    content.set_fill_rgb(red, green, blue).begin_text().set_text_matrix(start);
    let glyphs: Vec<_> = text.glyphs().collect();
    for run in glyphs.chunk_by(|one, next| one.1.family == next.1.family) {
        let family = run[0].1.family;
        let subset = subsets.entry(family).or_default();
        let codes = run.iter().flat_map(|&(character, glyph, _)| {
            let code = subset.remapper.remap(glyph.id.0);
            subset.used.insert(code, (character, glyph));
            code.to_be_bytes()
        });
        content.set_font(font_name(family), rounded(text.font.size));
        content.show(Str(&codes.collect::<Vec<_>>()));
    }
    content.end_text();
}

fn embed(pdf: &mut Pdf, next: &mut Ref, family: Family, subset: &Subset) -> Result<Ref, Error> {
    let [font, descendant, descriptor, unicode, file] = [(); 5].map(|()| next.bump());
    let name = font_name(family);
    pdf.type0_font(font)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(descendant)
        .to_unicode(unicode);

    let mut writer = pdf.cid_font(descendant);
    writer.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY);
    writer.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
    let mut widths = writer.widths();
    let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for (&code, &(character, glyph)) in &subset.used {
        widths.consecutive(code, [rounded(glyph.advance() * 1000.0)]);
        characters.pair(code, character);
    }
    widths.finish();
    writer.finish();
    pdf.cmap(unicode, &characters.finish());

    let face = family.face();
    let per_mille = |units: i16| f32::from(units) * 1000.0 / f32::from(face.units_per_em());
    let bounds = face.global_bounding_box();
    let [x1, y1, x2, y2] = [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(per_mille);
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(x1, y1, x2, y2))
        .italic_angle(0.0)
        .ascent(per_mille(face.ascender()))
        .descent(per_mille(face.descender()))
        .cap_height(per_mille(face.capital_height().unwrap_or(face.ascender())))
        .stem_v(90.0)
        .font_file2(file);

    let bytes = subsetter::subset(family.file(), 0, &subset.remapper)
        .map_err(|error| Error::Encoding { format: Format::Pdf, cause: error.to_string() })?;
    pdf.stream(file, &deflate(&bytes))
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), bytes.len() as i32);
    Ok(font)
}
