/** Synthetic cells, put together from the parts that Riparian's readers tell apart. */
import { Random } from '../../app/common/random.ts';

export function awkwardText(seed) {
  const random = new Random(seed);
  const one = (...options) => options[random.below(options.length)];
  const rarely = (...options) => (random.below(6) === 0 ? one(...options) : '');
  const upTo = (end) => String(random.below(end + 1));
  const two = (end) => upTo(end).padStart(2, '0');
  const short = (end) => one(upTo, two)(end);
  const digits = (count) => Array.from({ length: count }, () => upTo(9)).join('');
  const anyCase = (text) => one(text, text, text.toUpperCase(), text.toLowerCase());

  function number() {
    const [group, mark] = one([',', '.'], ['.', ','], [' ', ','], ["'", '.'], ['\u202f', ',']);
    const whole = one(
      upTo(20),
      digits(1 + random.below(19)),
      '',
      upTo(999) + group + digits(3),
      `12,34,${digits(3)}`,
    );
    const fraction = one('', '', mark + digits(random.below(5)), `${mark}0`, mark + digits(random.below(18)));
    const plain = whole + fraction + rarely('e5', 'E+03', 'e-7', 'E2', 'e999', 'e21');
    return one(
      plain,
      plain,
      plain,
      `-${plain}`,
      `${rarely('+', '−')}${rarely('$', 'CHF ', 'R$')}${plain}${rarely('%', ' €', '-', ' kg', ' SEK')}`,
      `(${plain})`,
    );
  }

  function time() {
    const half = () => anyCase(one('AM', ' PM', 'P', ' a.m.', ' P M', 'A'));
    const zone = () => rarely('Z', ' PST', ' Uhr', '+01:00', ' -0500', ' GMT+1', '-12:00', ' AMST');
    return one(
      `${short(25)}:${two(62)}${one('', half())}${zone()}`,
      `${short(24)}:${two(59)}:${two(61)}${rarely('.120', ',5')}${one('', '', half())}${zone()}`,
      `${short(13)}${rarely('.')}${two(61)}${half()}`,
      short(13) + half(),
      `${short(24)}h${two(60)}`,
      two(24) + two(60) + two(60) + zone(),
    );
  }

  function date() {
    const year = () =>
      one(String(1890 + random.below(230)), String(2000 + random.below(30)), two(99), digits(4));
    const month = () =>
      anyCase(
        one('Jan', 'February', 'März', 'avr', 'Sept', 'août', 'dic', 'May', 'jui', 'October', 'apples'),
      );
    const day = () => short(32) + rarely('th', 'st', 'er');
    const gap = () => one(' ', ' ', '-', '', ', ', '. ', ' de ', ' of ');
    const mark = one('-', '/', '.', '. ');
    const weekday = rarely('Mon ', 'Thursday, ');
    const clock = one('', one(' ', ' ', 'T', ', ', ' at ', ':', '_', 't', '    ') + time());
    return one(
      [year(), short(13), short(32)].join(mark) + clock,
      [short(14), short(31), year()].join(mark) + clock,
      [short(31), short(12), year()].join(mark) + clock,
      weekday + day() + gap() + month() + gap() + year() + clock,
      weekday + year() + gap() + month() + gap() + day() + clock,
      weekday + month() + gap() + day() + gap() + year() + clock,
      `${weekday}${month()} ${day()} ${time()} ${year()}`,
      weekday + year() + two(13) + two(32) + clock,
      String(29_000 + random.below(32_000)) + rarely('.5', `,${digits(9)}`),
    );
  }

  const word = () =>
    anyCase(
      one(
        'true',
        'Wahr',
        'faux',
        'yes',
        'No',
        'Zoë',
        'Москва',
        'a b',
        'NA',
        '',
        '1E2',
        '0x10',
        'Infinity',
        '１２',
      ),
    );

  /** Sometimes with spaces or ="…" around it, or with a character more or less. */
  function spoil(text) {
    const place = random.below(text.length + 1);
    const changed = text.slice(0, place) + one('', ...' .,-:/0e%a("\n') + text.slice(place + random.below(2));
    return one(
      text,
      text,
      text,
      text,
      text,
      changed,
      `="${text}"`,
      rarely(' ', '\u00a0', '\t') + text + rarely('  ', '\r', '\u2003'),
    );
  }

  const many = (make) => (count) => Array.from({ length: count }, () => spoil(make()));
  return { numbers: many(number), times: many(time), dates: many(date), words: many(word) };
}
